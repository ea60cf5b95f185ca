import { expect, it } from "vitest";
import { runToEnd } from "../support/process.js";
import { folderWithPackage } from "../support/program.js";

/** Uses the shared root as release 0.1's `getLogger` does. Its logger makes text of a message at once, as that one's. */
const OLDER = `const root = (globalThis[Symbol.for("logwright.1.root")] ??= { loggers: new Map() });
  exports.getLogger = (name) => {
    if (root.loggers.get(name)) return root.loggers.get(name).logger;
    root.hierarchy ??= { branches: new Map([["", { rank: 0, attachments: [] }]]), appenders: [], turboFilters: [] };
    const logger = { name, info: (message) => console.error(message) };
    root.loggers.set(name, { logger, setRoute() {} });
    return logger;
  };`;

const LOAD = ['const log = require("./older.cjs").getLogger("old");', 'require("logwright");'];

it.each([
  ["before", LOAD],
  ["after", LOAD.toReversed()],
])("redacts for a copy of release 0.1 that is loaded %s this one, in a worker too", (_order, load) => {
  const cwd = folderWithPackage({
    "older.cjs": OLDER,
    "main.cjs": `${load.join("\n")}
      const { isMainThread, Worker } = require("node:worker_threads");
      if (isMainThread) require("logwright").configure({ redact: { keys: ["password"] } });
      log.info({ password: "hunter2" });
      if (isMainThread) new Worker(__filename);`,
  });
  const { stderr } = runToEnd([process.execPath, "main.cjs"], { cwd });
  expect(stderr.match(/password: .*'/g)).toEqual(Array(2).fill("password: '[REDACTED]'"));
});
