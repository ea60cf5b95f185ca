package com.example.shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

final class OrderService {
    private static final Logger log = LoggerFactory.getLogger(OrderService.class);
    private static final Marker AUDIT = MarkerFactory.getMarker("AUDIT");

    private final Inventory inventory = new Inventory();
    private final PaymentGateway payments = new PaymentGateway();

    boolean place(Order order) {
        log.info("Order {} received from {}", order.id, order.customer);
        if (!inventory.reserve(order)) {
            log.warn("Order {} refused: {} is out of stock", order.id);
            return false;
        }
        try {
            payments.charge(order);
        } catch (PaymentException e) {
            log.error("Payment for order {} failed: {}", order.id, e);
            inventory.release(order);
            return false;
        }
        log.info(AUDIT, "Order {} paid: {} EUR", order.id, order.total);
        return true;
    }
}
