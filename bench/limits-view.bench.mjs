// How the time and memory of `view` grow from a usual size to ten times that, under a 512 MB heap.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cli } from "./support/inputs.mjs";
import { asText, writeLog } from "./support/logs.mjs";
import { print, scratchFolder } from "./support/measure.mjs";
import { alternateCommands, measureCommand } from "./support/process.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** Ten is linear. The rest allows for noise. */
const MAX_GROWTH = 12;

const folder = scratchFolder();
const head = (name = "") => `2025-03-01 09:30:00,123 [main${name}] INFO  com.example.Shop${name} - `;
const many = (count, toText) => Array.from({ length: count }, (_, index) => toText(index)).join("");
const json = (members) => `{"level":"info","msg":"m",${members}}\n`;
const file = (toContent) => (path, scale) => writeFileSync(path, toContent(scale));

/** Each name gives the larger size. */
const SHAPES = {
  "100 MB of usual records": (path, scale) => writeLog(path, 10 * scale, asText),
  "a 100 MB line": file((scale) => head() + "word ".repeat(2e6 * scale)),
  "a 100 MB line of escapes": file((scale) => head() + "\x1b[31ma\x1b[0m".repeat(1e6 * scale)),
  "a record of a million lines": file((scale) => `${head()}\n${"\tat a.B.c(B.java:1)\n".repeat(1e5 * scale)}`),
  "JSON 100,000 deep": file((scale) => json(`"a":${"[".repeat(1e4 * scale)}${"]".repeat(1e4 * scale)}`)),
  "JSON with 300,000 keys": file((scale) => json(`${many(3e4 * scale, (index) => `"k${index}":1,`)}"z":1`)),
  "logfmt with 300,000 keys": file((scale) => `level=info msg=m ${many(3e4 * scale, (index) => `k${index}=1 `)}\n`),
  "a JSON error of 200,000 frames": file((scale) =>
    json(`"throwable":{"className":"E","message":"m","stepArray":[${'{"line":1},'.repeat(2e4 * scale)}{}]}`),
  ),
  "200,000 containers": file((scale) => many(2e4 * scale, (index) => `web${index}-1  | ${head()}m\n`)),
  "a million progress states": file((scale) => `${head()}m\n${"1%\r".repeat(1e5 * scale)}`),
  "a million loggers and threads": file((scale) => many(1e5 * scale, (index) => `${head(index)}m\n`)),
  "gzip of a 1 GB line": file((scale) => Buffer.concat(Array(scale).fill(gzipSync(Buffer.alloc(1e8, "a"))))),
};

for (const [name, write] of Object.entries(SHAPES)) {
  const measurements = [1, 10].map((scale) => {
    const path = join(folder, `${scale}.log`);
    write(path, scale);
    return () => measureCommand([process.execPath, "--max-old-space-size=512", cli, "view", "--color=always", path]);
  });
  const [usual, tenfold] = alternateCommands(measurements, ROUNDS);
  const [time, memory] = [tenfold.seconds / usual.seconds, tenfold.megabytes / usual.megabytes];
  const figure = `${tenfold.seconds.toFixed(1)} s (${time.toFixed(1)}×), ${tenfold.megabytes.toFixed(0)} MB (${memory.toFixed(1)}×)`;
  print(name, figure, `at most ${MAX_GROWTH}×`, Math.max(time, memory) <= MAX_GROWTH);
}
