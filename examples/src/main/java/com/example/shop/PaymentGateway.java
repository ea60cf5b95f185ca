package com.example.shop;

import java.math.BigDecimal;
import java.net.SocketTimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands in for a bank, which never answers for a large amount. */
final class PaymentGateway {
    private static final Logger log = LoggerFactory.getLogger(OrderService.class);
    private static final BigDecimal LARGE_AMOUNT = new BigDecimal("150");

    void charge(Order order) throws PaymentException {
        log.trace("Asking the bank for {} EUR", order.total);
        try {
            authorize(order.total);
        } catch (SocketTimeoutException e) {
            throw new PaymentException("Could not charge " + order.total + " EUR", e);
        }
    }

    private void authorize(BigDecimal amount) throws SocketTimeoutException {
        if (amount.compareTo(LARGE_AMOUNT) > 0) {
            throw new SocketTimeoutException("Read timed out");
        }
    }
}
