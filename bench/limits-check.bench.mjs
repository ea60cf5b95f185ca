// `logwright check` on one awkward file, at a size and at ten times that, under a 512 MB heap.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cli } from "./support/inputs.mjs";
import { print, scratchFolder } from "./support/measure.mjs";
import { alternateCommands, measureCommand } from "./support/process.mjs";

const ROUNDS = 3;
const lines = (count, line, separator = "\n") => Array.from({ length: count }, (_, n) => line(n)).join(separator);

const LANGUAGES = {
  java: {
    file: (body) =>
      `import org.slf4j.*;\nclass A {\nprivate static final Logger log = LoggerFactory.getLogger(A.class);\nvoid f(int x) {\n${body}\n}\n}\n`,
    local: "String",
  },
  kt: {
    file: (body) =>
      `import org.slf4j.LoggerFactory\nclass A {\nprivate val log = LoggerFactory.getLogger(A::class.java)\nfun f(x: Int) {\n${body}\n}\n}\n`,
    local: "val",
  },
  ts: {
    file: (body) =>
      `import { getLogger } from "logwright";\nconst log = getLogger("a");\nfunction f(x: number) {\n${body}\n}\n`,
    local: "const",
  },
};

/** The smaller size, and the body of a method of any size. */
const SHAPES = {
  "faulty calls on a line": [2000, (size) => lines(size, (n) => `log.info("a${n} {} {}", x);`, " ")],
  "locals and guards": [
    1000,
    (size, local) => lines(size, (n) => `${local} v${n} = "a {}";\nif (log.isDebugEnabled()) { log.debug(v${n}, x); }`),
  ],
  suppressions: [2000, (size) => lines(size, () => '// logwright-ignore\nlog.info("a {} {}", x);')],
  "terms of a sum": [5000, (size) => `log.info(${'"a" + x + '.repeat(size / 2)}"b");`],
};

const scratch = scratchFolder();
let folders = 0;

function checking(extension, text) {
  const folder = join(scratch, String(folders++));
  mkdirSync(folder);
  writeFileSync(join(folder, `A.${extension}`), text);
  const command = [process.execPath, "--max-old-space-size=512", cli, "check", folder];
  return () => measureCommand(command, { accepted: [0, 1] });
}

for (const [extension, { file, local }] of Object.entries(LANGUAGES)) {
  for (const [name, [size, body]] of Object.entries(SHAPES)) {
    const runs = [size, 10 * size].map((count) => checking(extension, file(body(count, local))));
    const [small, large] = alternateCommands(runs, ROUNDS);
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    const figure = `${10 * size}: ${large.seconds.toFixed(2)} s, ${large.megabytes.toFixed(0)} MB; time ${time.toFixed(1)}×, memory ${memory.toFixed(1)}×`;
    print(`${extension}, ${name}`, figure, "at most 10×", time <= 10 && memory <= 10);
  }
}
