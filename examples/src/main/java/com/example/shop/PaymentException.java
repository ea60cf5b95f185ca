package com.example.shop;

final class PaymentException extends Exception {
    private static final long serialVersionUID = 1L;

    PaymentException(String message, Throwable cause) {
        super(message, cause);
    }
}
