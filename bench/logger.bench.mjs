import { openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { columnsLayout, configure, fileAppender, getLogger, jsonLayout } from "logwright";
import { strip } from "logwright/ansi";
import pino from "pino";
import pretty from "pino-pretty";
import stripAnsi from "strip-ansi";
import { alternate, milliseconds, print, printRatio, scratchFolder } from "./support/measure.mjs";

const LINES = 10_000;
const ROUNDS = 41;
const folder = scratchFolder();
const log = getLogger("shop.Orders");

function repeated(call) {
  return () => {
    for (let index = 0; index < LINES; index++) call(index);
  };
}

function compare(name, ours, peer, peerName, target, rounds = ROUNDS) {
  const [our, their] = alternate([repeated(ours), repeated(peer)], rounds).map((time) => (time * 1000) / LINES);
  printRatio(name, { ours: our, peer: their, peerName, unit: "µs", target });
}

// Both write each line to a file before they return. pino has its defaults, and the same logger name.
configure({ appenders: [fileAppender({ path: join(folder, "ours.json"), layout: jsonLayout() })] });
const peer = pino({ name: "shop.Orders" }, pino.destination({ dest: join(folder, "pino.json"), sync: true }));
const address = { city: "Lyon", floor: 3 };
compare(
  "JSON, plain",
  () => log.info("order received"),
  () => peer.info("order received"),
  "pino",
  1.25,
);
compare(
  "JSON, with arguments",
  (id) => log.info("order {} received from {}", id, "alice"),
  (id) => peer.info("order %d received from %s", id, "alice"),
  "pino",
  1.25,
);
compare(
  "JSON, with fields",
  (id) => log.atInfo().addKeyValue("id", id).addKeyValue("user", "alice").addKeyValue("address", address).log("paid"),
  (id) => peer.info({ id, user: "alice", address }, "paid"),
  "pino",
  1.25,
);
const bare = openSync(join(folder, "bare"), "a");
const line = `${"x".repeat(110)}\n`;
const [floor] = alternate([repeated(() => writeSync(bare, line))], ROUNDS);
console.log(`  (the write alone takes ${((floor * 1000) / LINES).toFixed(2)} µs)`);

configure({ appenders: [fileAppender({ path: join(folder, "ours.log"), layout: columnsLayout({ colour: true }) })] });
const prettyPeer = pino(
  { name: "shop.Orders" },
  pretty({ colorize: true, sync: true, destination: join(folder, "pino.log") }),
);
compare(
  "a coloured line",
  (id) => log.info("order {} received from {}", id, "alice"),
  (id) => prettyPeer.info("order %d received from %s", id, "alice"),
  "pino-pretty",
  5,
  15,
);

const CALLS = 20_000_000;
function disabledCalls() {
  for (let index = 0; index < CALLS; index++) log.debug("order {} received from {}", index, "alice");
}
const [disabled] = alternate([disabledCalls], 7).map((time) => (time * 1e6) / CALLS);
print("a disabled call", `${disabled.toFixed(2)} ns`, "5 ns", disabled < 5);

// One small array a call would be hundreds of megabytes, and could not pass without a collection.
const profiler = new (await import("node:v8")).GCProfiler();
globalThis.gc();
const before = process.memoryUsage().heapUsed;
profiler.start();
milliseconds(disabledCalls);
const collections = profiler.stop().statistics.length;
const bytes = Math.max(0, process.memoryUsage().heapUsed - before) / CALLS;
print(
  "its allocation",
  `${bytes.toFixed(3)} bytes a call, ${collections} collections`,
  "none",
  collections === 0 && bytes < 0.01,
);

const SAMPLES = {
  plain: "2025-03-01 09:00:00.120  INFO 81 --- [main] com.example.shop.Orders : Order 4711 received from alice",
  "one colour": "2025-03-01 09:00:00.120 \x1b[33m WARN\x1b[0m 81 --- [main] com.example.shop.Orders : Stock is low",
  "many colours":
    "\x1b[2m09:00:00.120\x1b[0;39m \x1b[38;5;208mWARN\x1b[0m \x1b[35m81\x1b[0;39m \x1b[36mShop\x1b[0m ".repeat(3),
};
for (const [name, sample] of Object.entries(SAMPLES)) {
  const lines = Array.from({ length: LINES }, (_, index) => Buffer.from(`${sample} ${index}`).toString());
  const results = [];
  compare(
    `strip, ${name}`,
    (index) => (results[index] = strip(lines[index])),
    (index) => (results[index] = stripAnsi(lines[index])),
    "strip-ansi",
    1,
  );
}
