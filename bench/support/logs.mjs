import { closeSync, openSync, writeSync } from "node:fs";

let seed = 1;
export const random = (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
const pick = (values) => values[random(values.length)];

const CLASSES = ["orders.OrderService", "cart.CartController", "stock.Inventory", "pay.CardGateway", "mail.Outbox"];
const MESSAGES = [
  () => `Order ${random(1e7)} accepted for customer ${random(1e5)} with ${1 + random(9)} items`,
  () => `GET /api/v2/products/${random(1e5)}?currency=EUR completed with status 200 in ${random(900)} ms`,
  () => `Cache miss for key stock:${random(1e6).toString(16)}, loading from the database`,
  () => `Published event to topic orders, partition ${random(12)}, offset ${random(1e9)}`,
  () => `Payment of ${random(500)}.${random(90) + 10} € authorised for Zoë`,
];
const frame = () => `\tat com.example.shop.${pick(CLASSES)}.handle(Handler.java:${1 + random(400)})`;
const frames = () => Array.from({ length: 4 + random(12) }, frame).join("\n");

/** 1% are errors, half of them with a trace, and another 1% only mention one. */
export function* events() {
  for (let time = Date.UTC(2025, 2, 1); ; time += random(20)) {
    const roll = random(100);
    const level = roll < 1 ? "ERROR" : roll < 5 ? "WARN" : roll < 70 ? "INFO" : "DEBUG";
    const message = roll === 1 ? `Retrying after error ${500 + random(4)} from upstream` : pick(MESSAGES)();
    const trace =
      level === "ERROR" && random(2) === 0
        ? `java.lang.IllegalStateException: not saved\n${frames()}\nCaused by: java.io.IOException: disk full\n${frames()}`
        : undefined;
    yield {
      time,
      level,
      thread: `http-exec-${1 + random(16)}`,
      logger: `com.example.shop.${pick(CLASSES)}`,
      message,
      trace,
    };
  }
}

export function writeLog(path, megabytes, toText) {
  const file = openSync(path, "w");
  const source = events();
  for (let size = 0; size < megabytes * 1e6;)
    size += writeSync(file, Array.from({ length: 1000 }, () => toText(source.next().value)).join(""));
  closeSync(file);
  return path;
}

export function asText({ time, level, thread, logger, message, trace }) {
  const stamp = new Date(time).toISOString().replace("T", " ").replace(".", ",").slice(0, -1);
  return `${stamp} [${thread}] ${level.padEnd(5)} ${logger} - ${message}\n${trace ? `${trace}\n` : ""}`;
}
