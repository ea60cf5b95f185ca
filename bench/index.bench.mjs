// RECORDS sets the size of the index. A second index has a tenth of that, to compare memory with.
import { startCluster } from "../scripts/lib/cluster.mjs";
import { cli } from "./support/inputs.mjs";
import { random } from "./support/logs.mjs";
import { median, print, scratchFolder } from "./support/measure.mjs";
import { measureCommand } from "./support/process.mjs";

const RECORDS = Number(process.env.RECORDS ?? 2_000_000);
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const [SCREEN, BULK, SPAN] = [50, 10_000, 86_400_000];
const START = Date.parse("2025-03-01T00:00:00Z");
const LEVELS = ["DEBUG", "INFO", "INFO", "INFO", "INFO", "INFO", "WARN", "ERROR"];
const folder = scratchFolder();
const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, LANG: "C.UTF-8", TZ: "UTC" } };

const running = process.env.LOGWRIGHT_TEST_CLUSTER;
const cluster = running ? { url: running } : await startCluster({ heap: "1g", isOptimised: true });

async function call(method, path, body) {
  // The commands block this process for longer than an idle connection lasts.
  const headers = { "content-type": "application/json", connection: "close" };
  const response = await fetch(cluster.url + path, { method, headers, body });
  const answer = await response.json();
  if (!response.ok || answer.errors) throw new Error(`${method} ${path}: ${JSON.stringify(answer).slice(0, 500)}`);
  return answer;
}

const record = (time) => ({
  "@timestamp": new Date(time).toISOString(),
  level: LEVELS[random(LEVELS.length)],
  logger_name: `com.acme.shop.Service${random(40)}`,
  thread_name: `exec-${random(16)}`,
  message: `Order ${random(1e6)} accepted in ${random(900)} ms`,
});

/** With the mapping that the engine makes by itself, as for Logstash's JSON. */
async function load(name, count) {
  await call("PUT", `/${name}`, JSON.stringify({ settings: { number_of_shards: 4, number_of_replicas: 0 } }));
  for (let done = 0; done < count; done += BULK) {
    const line = (_, index) => `{"index":{}}\n${JSON.stringify(record(START + ((done + index) * SPAN) / count))}\n`;
    const lines = Array.from({ length: Math.min(BULK, count - done) }, line);
    await call("POST", `/${name}/_bulk?filter_path=errors`, lines.join(""));
  }
  await call("POST", `/${name}/_refresh`);
}

const logwright = (name, ...args) =>
  measureCommand(
    [process.execPath, cli, ...args, "--from", `${cluster.url}/${name}`, "--since", "2025-03-01"],
    options,
  );

/** Start-up is the same command on an empty log. The request cache is emptied, so that the engine works each time. */
async function race(title, args, search) {
  const body = JSON.stringify({ query: { range: { "@timestamp": { gte: START } } }, ...search });
  const forget = () => call("POST", "/bench-large/_cache/clear?request=true");
  const rounds = [];
  for (let round = 0; round < ROUNDS + 2; round++) {
    await forget();
    const before = performance.now();
    await call("POST", "/bench-large/_search", body);
    const engine = (performance.now() - before) / 1000;
    const startUp = measureCommand([process.execPath, cli, ...args], options).seconds;
    await forget();
    rounds.push([logwright("bench-large", ...args).seconds, engine, startUp]);
  }
  // The first two rounds warm the engine and the cache of compiled code.
  const [ours, engine, startUp] = [0, 1, 2].map((column) => median(rounds.slice(2).map((row) => row[column])));
  const ratio = ours / (engine + startUp);
  const figure = `${ours.toFixed(2)} s; engine ${engine.toFixed(2)} s, start-up ${startUp.toFixed(2)} s: ${ratio.toFixed(2)}×`;
  print(title, figure, "at most 1.5×", ratio <= 1.5);
}

function compareMemory(title, args) {
  const [small, large] = ["bench-small", "bench-large"].map((name) => logwright(name, ...args).megabytes);
  const figure = `${small.toFixed(0)} MB, and ${large.toFixed(0)} MB for ten times the index`;
  print(title, figure, "at most 1.1×", large <= 1.1 * small);
}

const [firstScreen, byLogger] = [
  ["view", "--tail", String(SCREEN)],
  ["stats", "--by", "logger"],
];
try {
  await load("bench-large", RECORDS);
  await load("bench-small", Math.round(RECORDS / 10));
  console.log(`  ${RECORDS.toLocaleString("en")} records`);
  await race("first screen", firstScreen, { size: SCREEN, sort: [{ "@timestamp": "desc" }], track_total_hits: false });
  await race("count by logger", byLogger, {
    size: 0,
    aggs: { loggers: { terms: { field: "logger_name.keyword", size: 100 } } },
  });
  compareMemory("memory: first screen", firstScreen);
  compareMemory("memory: count by logger", byLogger);
  compareMemory("memory: every record", ["view"]);
} finally {
  await (running ? call("DELETE", "/bench-large,bench-small?ignore_unavailable=true") : cluster.stop());
}
