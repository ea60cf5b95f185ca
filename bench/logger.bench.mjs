import assert from "node:assert/strict";
import { openSync, readFileSync, truncateSync, writeSync } from "node:fs";
import { join } from "node:path";
import { columnsLayout, configure, fileAppender, getLogger, jsonLayout, patternLayout, ttyLayout } from "logwright";
import { strip } from "logwright/ansi";
import { prettyLayout } from "logwright/pretty";
import pino from "pino";
import pretty from "pino-pretty";
import stripAnsi from "strip-ansi";
import { alternate, alternateBothClocks, milliseconds, print, printRatio, scratchFolder } from "./support/measure.mjs";
import { LINES, logwrightMix, pinoMixWithChildren, pinoMixWithMixin } from "./support/request-mix.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 41);
const folder = scratchFolder();
const perLine = (time) => (time * 1000) / LINES;

/** The mix through a layout, into a file that gets each line before the call returns. */
function ours(name, layout) {
  const path = join(folder, name);
  const appenders = [fileAppender({ path, layout })];
  return {
    path,
    run() {
      configure({ appenders });
      logwrightMix();
    },
  };
}

/** The two usual ways to give pino's lines a request's values. */
function peers(name, destination) {
  return [pinoMixWithChildren, pinoMixWithMixin].map((mix) => {
    const path = join(folder, `${name}-${mix.name}`);
    return { path, run: mix(destination(path)) };
  });
}

function measure(sides, rounds) {
  for (const { path, run } of sides) {
    run();
    assert.ok(readFileSync(path, "utf8").match(/req-\d+/g).length === LINES, `${path} lacks lines or request ids`);
  }
  const emptyFiles = () => sides.forEach(({ path }) => truncateSync(path));
  return alternateBothClocks(
    sides.map(({ run }) => run),
    rounds,
    emptyFiles,
  );
}

function compare(name, sides, peerName, target, rounds) {
  const [our, ...theirs] = measure(sides, rounds);
  for (const clock of ["elapsed", "processor"]) {
    const peer = perLine(Math.min(...theirs.map((times) => times[clock])));
    printRatio(`${name}, ${clock} time`, { ours: perLine(our[clock]), peer, peerName, unit: "µs", target });
  }
  const [children, mixin] = theirs.map(({ processor }) => perLine(processor).toFixed(2));
  console.log(`  (the peer is the quicker of child loggers, ${children} µs, and a mixin, ${mixin} µs)`);
}

const jsonPeers = peers("pino", (dest) => pino.destination({ dest, sync: true }));
compare("JSON", [ours("json", jsonLayout()), ...jsonPeers], "pino", 1.25, ROUNDS);

const prettyPeers = peers("pretty", (destination) =>
  pretty({ colorize: true, sync: true, singleLine: true, destination }),
);
compare(
  "colour",
  [ours("colour", columnsLayout({ colour: true })), ...prettyPeers],
  "pino-pretty",
  5,
  Math.ceil(ROUNDS / 3),
);

const LAYOUTS = {
  columnsLayout: columnsLayout({ colour: true }),
  "columnsLayout, 132 wide": columnsLayout({ colour: true, width: () => 132 }),
  "ttyLayout, 132 wide": ttyLayout({ format: "ansi" }),
  prettyLayout: prettyLayout(),
  patternLayout: patternLayout("%d %highlight(%-5level) [%thread] %cyan(%logger{20}) - %msg %X %kvp%n"),
};
const layoutSides = Object.entries(LAYOUTS).map(([name, layout]) => ours(name, layout));
measure(layoutSides, Math.ceil(ROUNDS / 3)).forEach(({ processor }, index) =>
  console.log(`  ${Object.keys(LAYOUTS)[index].padEnd(34)} ${perLine(processor).toFixed(2)} µs of processor time`),
);

const bare = openSync(join(folder, "bare"), "a");
const line = `${"x".repeat(200)}\n`;
function writes() {
  for (let index = 0; index < LINES; index++) writeSync(bare, line);
}
console.log(`  (the write alone takes ${perLine(alternateBothClocks([writes], ROUNDS)[0].processor).toFixed(2)} µs)`);

const log = getLogger("shop.Orders");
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
  const tasks = [strip, stripAnsi].map(
    (remove) => () => lines.forEach((line, index) => (results[index] = remove(line))),
  );
  const [ours, peer] = alternate(tasks, ROUNDS).map((time) => (time * 1000) / LINES);
  printRatio(`strip, ${name}`, { ours, peer, peerName: "strip-ansi", unit: "µs", target: 1 });
}
