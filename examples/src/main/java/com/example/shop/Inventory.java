package com.example.shop;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

final class Inventory {
    private static final Logger log = LoggerFactory.getLogger(Inventory.class);
    private static final Map<String, BigDecimal> PRICES = Map.of(
            "kettle", new BigDecimal("34.90"),
            "mug", new BigDecimal("8.50"),
            "teapot", new BigDecimal("27.00"),
            "grinder", new BigDecimal("189.00"));

    private final Map<String, Integer> stock = new HashMap<>(Map.of("kettle", 12, "mug", 40, "grinder", 3));

    static BigDecimal priceOf(String item) {
        return PRICES.getOrDefault(item, BigDecimal.ZERO);
    }

    synchronized boolean reserve(Order order) {
        int left = stock.getOrDefault(order.item, 0) - order.quantity;
        if (left < 0) {
            return false;
        }
        stock.put(order.item, left);
        log.debug("Reserved {} x {}, {} left", order.quantity, order.item, left);
        if (left < 3) {
            log.warn("Stock of %s is running low", order.item);
        }
        return true;
    }

    synchronized void release(Order order) {
        stock.merge(order.item, order.quantity, Integer::sum);
        log.debug("Released {} x {}", order.quantity, order.item);
    }
}
