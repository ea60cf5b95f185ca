import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, openSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cli } from "./support/inputs.mjs";
import { print, printRatio, scratchFolder } from "./support/measure.mjs";
import { alternateCommands, measureCommand } from "./support/process.mjs";

const ROUNDS = 3;
const folder = scratchFolder();

let seed = 1;
const random = (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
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
function* events() {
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

function writeLog(name, megabytes, toText) {
  const path = join(folder, name);
  const file = openSync(path, "w");
  const source = events();
  for (let size = 0; size < megabytes * 1e6;)
    size += writeSync(file, Array.from({ length: 1000 }, () => toText(source.next().value)).join(""));
  closeSync(file);
  return path;
}

const view = (...args) => [process.execPath, cli, "view", ...args];

function compareWithLnav() {
  if (spawnSync("lnav", ["-V"]).error) return console.log("  NOT RUN: the comparison with lnav needs it on the PATH");
  const log = writeLog("app.log", 200, ({ time, level, thread, logger, message, trace }) => {
    const stamp = new Date(time).toISOString().replace("T", " ").replace(".", ",").slice(0, -1);
    return `${stamp} [${thread}] ${level.padEnd(5)} ${logger} - ${message}\n${trace ? `${trace}\n` : ""}`;
  });
  const env = { PATH: process.env.PATH, HOME: folder, TMPDIR: folder, LANG: "C.UTF-8" };
  const commands = [
    view("--level", "error", "--format", "raw", log),
    ["lnav", "-n", "-c", ":set-min-log-level error", log],
  ];
  const [ourText, theirText] = commands.map(([command, ...args]) =>
    execFileSync(command, args, { env, encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "inherit"] }),
  );
  const [ourLines, theirLines] = [ourText, theirText].map((text) => text.split("\n").length - 1);
  print("errors in 200 MB: the lines", `${ourLines}, lnav ${theirLines}`, "the same text", ourText === theirText);
  const [ours, peer] = alternateCommands(
    commands.map((command) => () => measureCommand(command, { env })),
    ROUNDS,
  );
  printRatio("errors in 200 MB", { ours: ours.seconds, peer: peer.seconds, peerName: "lnav", unit: "s", target: 2.5 });
  const memory = `${ours.megabytes.toFixed(0)} MB, lnav ${peer.megabytes.toFixed(0)} MB`;
  print("its peak memory", memory, "200 MB", ours.megabytes < 200);
}

function compareWithPinoPretty() {
  const numbers = { DEBUG: 20, INFO: 30, WARN: 40, ERROR: 50 };
  const log = writeLog("app.jsonl", 50, ({ time, level, logger, message, trace }) => {
    const err = trace && { type: "Error", message: "not saved", stack: trace };
    const line = { level: numbers[level], time, pid: 4211, hostname: "shop-1", name: logger, reqId: random(1e6), err };
    return `${JSON.stringify({ ...line, msg: message })}\n`;
  });
  const pinoPretty = [process.execPath, createRequire(import.meta.url).resolve("pino-pretty/bin.js"), "--colorize"];
  const fromInput = (command) => () => {
    const input = openSync(log, "r");
    const result = measureCommand(command, { stdio: [input, "ignore", "pipe"] });
    closeSync(input);
    return result;
  };
  const [ours, peer] = alternateCommands([view("--color", "always"), pinoPretty].map(fromInput), ROUNDS);
  const times = { ours: ours.seconds, peer: peer.seconds };
  printRatio("50 MB of JSON lines in colour", { ...times, peerName: "pino-pretty", unit: "s", target: 5 });
}

compareWithLnav();
compareWithPinoPretty();
