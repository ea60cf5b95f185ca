package com.example.shop;

import java.util.List;
import java.util.Scanner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a morning's orders. With {@code --interactive} it takes them from standard input instead. */
public final class Shop {
    private static final Logger log = LoggerFactory.getLogger(Shop.class);
    private static final String GREEN = "\u001b[32m";
    private static final String RESET = "\u001b[0m";

    private final OrderService orders = new OrderService();
    private int paid;

    public static void main(String[] args) throws InterruptedException {
        System.out.println("Example Shop 1.0");
        log.info("The shop is {}open{}", GREEN, RESET);
        Shop shop = new Shop();
        if (List.of(args).contains("--interactive")) {
            shop.serveCounter();
        } else {
            shop.serveMorning();
        }
        log.info("Closing with {} orders paid", shop.paid);
    }

    private void serveMorning() throws InterruptedException {
        List<Order> morning = List.of(
                new Order(1001, "alice", "kettle", 1),
                new Order(1002, "bob", "teapot", 1),
                new Order(1003, "zoë", "grinder", 1),
                new Order(1004, "alice", "mug", 4));
        for (Order order : morning) {
            Thread checkout = new Thread(() -> place(order), "checkout-" + (2 - order.id % 2));
            checkout.start();
            checkout.join();
        }
    }

    private void serveCounter() {
        log.info("Type an item (kettle, mug, teapot, grinder) or quit");
        Scanner input = new Scanner(System.in);
        for (int id = 2001; input.hasNext(); id++) {
            String item = input.next();
            if (item.equals("quit")) {
                return;
            }
            place(new Order(id, "counter", item, 1));
        }
    }

    private void place(Order order) {
        if (orders.place(order)) {
            paid++;
        }
    }
}
