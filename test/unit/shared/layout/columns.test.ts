import { expect, test } from "vitest";
import { strip } from "../../../../shared/ansi/strip.js";
import { columnsLayout } from "../../../../shared/layout/columns.js";

const event = {
  timeText: "2025-03-01T09:00:00.120+01:00",
  level: "WARN",
  thread: "http-nio-8080-exec-1",
  logger: "com.example.shop.orders.OrderService",
  message: "Stock is low for the seventeen items that were ordered today",
};
const plain = columnsLayout({ colour: false });
const coloured = columnsLayout({ colour: true });

test("aligns the message, and cuts no name when there is no width", () => {
  expect(plain({ ...event, thread: "main", logger: "Shop", message: "a" }) + plain({ ...event, message: "b" })).toBe(
    "09:00:00.120 WARN  [main]            Shop                           - a\n" +
      "09:00:00.120 WARN  [http-nio-8080-exec-1] c.e.shop.orders.OrderService - b\n",
  );
});

test("follows the width as it changes", () => {
  let width = 100;
  const layout = columnsLayout({ colour: false, width: () => width });
  expect(layout(event)).toBe(
    "09:00:00.120 WARN  […-exec-1] OrderService       - Stock is low for the seventeen items that were\n" +
      "                                                   ordered today\n",
  );
  width = 60;
  expect(layout(event)).toBe(
    "09:00:00.120 WARN  Stock is low for the seventeen items that\n                   were ordered today\n",
  );
});

test("never breaks a frame or a line in no known format", () => {
  const layout = columnsLayout({ colour: true, width: () => 40 });
  const error = "java.io.IOException: disk full\n\tat com.example.shop.orders.OrderService.save(OrderService.java:52)";
  expect(strip(layout({ message: "", error }))).toBe(`${error}\n`);
  expect(layout({ message: event.message })).toBe(`${event.message}\n`);
});

test("colours by level unless the program chose its own colours", () => {
  expect(coloured({ level: "ERROR", message: "no" })).toBe("\x1b[1;31mERROR\x1b[0m \x1b[31mno\x1b[0m\n");
  expect(coloured({ level: "ERROR", message: "a \x1b[36mb" })).toBe("\x1b[1;31mERROR\x1b[0m a \x1b[36mb\x1b[0m\n");
});

test("lets nothing but colour through from any part of an event", () => {
  const text = "a\x1b[2J\x1b]0;title\x07\rb";
  const noisy = { level: "INFO", thread: text, logger: text, message: text, error: text, fields: [[text, text]] };
  expect(coloured(noisy).replace(/\x1b\[[\d;]+m/g, "")).toBe(plain(noisy));
  expect(plain(noisy).replace(/ +/g, " ")).toBe("INFO [ab] ab - ab ab=ab\nab\n");
});
