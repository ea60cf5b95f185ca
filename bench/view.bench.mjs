import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cli } from "./support/inputs.mjs";
import { asText, random, writeLog } from "./support/logs.mjs";
import { print, printRatio, scratchFolder } from "./support/measure.mjs";
import { alternateCommands, measureCommand } from "./support/process.mjs";

const ROUNDS = 3;
const folder = scratchFolder();

const view = (...args) => [process.execPath, cli, "view", ...args];

function compareWithLnav() {
  if (spawnSync("lnav", ["-V"]).error) return console.log("  NOT RUN: the comparison with lnav needs it on the PATH");
  const log = writeLog(join(folder, "app.log"), 200, asText);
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
  const log = writeLog(join(folder, "app.jsonl"), 50, ({ time, level, logger, message, trace }) => {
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
