package com.example.shop;

import java.math.BigDecimal;

final class Order {
    final int id;
    final String customer;
    final String item;
    final int quantity;
    final BigDecimal total;

    Order(int id, String customer, String item, int quantity) {
        this.id = id;
        this.customer = customer;
        this.item = item;
        this.quantity = quantity;
        this.total = Inventory.priceOf(item).multiply(BigDecimal.valueOf(quantity));
    }
}
