// Real programs log twice, once with each call's file and line as the answer. `view --source` has to find them without.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { runCli } from "../support/cli.js";
import { root, tempFolder } from "../support/files.js";
import { compileJava } from "../support/java.js";
import { runToEnd } from "../support/process.js";

const LOGGER_NAMES = {
  whole: "%logger - ",
  simple: "%logger{0} - ",
  abbreviated: "%logger{5} - ",
  "left-cut": "%.16logger - ",
  absent: "",
};

const appender = (name, pattern) => `
  <appender name="${name}" class="ch.qos.logback.core.FileAppender">
    <file>\${user.dir}/${name}.log</file>
    <encoder><charset>UTF-8</charset><pattern>${pattern}</pattern></encoder>
  </appender>`;
const PATTERNS = [
  ["answer", "%file:%line%n%nopex"],
  ...Object.entries(LOGGER_NAMES).map(([name, logger]) => [name, `%d [%thread] %-5level ${logger}%msg%n`]),
];
const LOGBACK = `<configuration>${PATTERNS.map(([name, pattern]) => appender(name, pattern)).join("")}
  <root level="TRACE">${PATTERNS.map(([name]) => `<appender-ref ref="${name}"/>`).join("")}</root>
</configuration>`;

function runJava(files, mainClass) {
  const cwd = tempFolder();
  const { status, stderr } = compileJava({ ...files, "logback.xml": LOGBACK }, ["logback"]).run(mainClass, [], { cwd });
  expect(status, stderr).toBe(0);
  const read = (name) => fs.readFileSync(path.join(cwd, `${name}.log`), "utf8");
  return { read, answers: read("answer").trim().split("\n") };
}

function located(folder, input) {
  const { status, stdout, stderr } = runCli(["view", "--format", "json", "--source", folder], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const records = stdout.trim().split("\n");
  return records.map((line) => JSON.parse(line).source).map((source) => source && `${source.file}:${source.line}`);
}

/** `File:line` as a path among `sources`. There is none for a library's line, or for a call that is marked as a tie. */
function expected(answer, sources, ties = /\/\/ tie$/) {
  const [name, line] = answer.split(":");
  const file = Object.keys(sources).find((each) => path.basename(each) === name);
  return file && !ties.test(sources[file].split("\n")[line - 1]) ? `${file}:${line}` : undefined;
}

describe("the example", () => {
  const folder = "src/main/java/com/example/shop";
  const examples = path.join(root, "examples");
  const files = fs.readdirSync(path.join(examples, folder)).map((name) => `${folder}/${name}`);
  const sources = Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(examples, file), "utf8")]));
  let run;
  beforeAll(() => void (run = runJava(sources, "com.example.shop.Shop")));

  test.each(Object.keys(LOGGER_NAMES))("with %s logger names", (name) => {
    expect(run.answers.length).toBeGreaterThan(10);
    expect(located(examples, run.read(name))).toEqual(run.answers.map((answer) => expected(answer, sources)));
  });
});

const DEPOT = {
  "src/com/acme/depot/Depot.java": `package com.acme.depot;
import org.slf4j.*;

public class Depot {
  private static final Logger log = LoggerFactory.getLogger(Depot.class);
  private static final Logger audit = LoggerFactory.getLogger("audit.trail");
  private static final String SEALED = "Crate {} is sealed";
  private static final String BAY = "bay", DOCK = "dock";

  static class Scanner {
    private static final Logger log = LoggerFactory.getLogger(Scanner.class);
    void scan(int crate) {
      log.debug("Barcode {} is legible", crate);
      log.info("Shift of {} begins", crate); // tie without a logger
    }
  }

  public static void main(String[] args) {
    for (int crate = 1; crate <= 3; crate++) {
      log.info("Crate {} weighs {} kg", crate, crate * 7);
      log.info("Crate {} weighs {} kg with its pallet", crate, crate * 9);
      log.warn("Crate {} weighs {} kg", crate, crate * 700);
      log.info("Label " + crate + " printed for route " + crate * 2);
      log.info(String.format("Humidity is %.1f%% in aisle %d", crate * 1.5, crate));
      log.info(SEALED, crate);
      log.info("Assigned {} {}", BAY, crate);
      log.info("Assigned {} {}", DOCK, crate);
      String note = "Manifest " + crate + " is signed";
      log.info(note);
      StringBuilder route = new StringBuilder("Route ").append(crate);
      route.append(" has stops: ");
      for (int stop = 0; stop < crate; stop++) route.append(stop);
      log.debug(route.toString());
      audit.info("Clerk {} unlocked the gate", crate);
      log.info("Shift of {} begins", crate); // tie without a logger
      log.info("Forklift {} is charging", crate); // tie
      log.info("Forklift {} is charging", -crate); // tie
      log.info(
          "Truck {} leaves "
              + "with {} crates",
          crate,
          12);
      log.info("Packing list:\\n  crate {}\\n  straps {}", crate, 2);
      log.error("Conveyor {} jammed", crate, new IllegalStateException("belt", new java.io.IOException("motor")));
      new Scanner().scan(crate);
      new NightCourier().deliver(crate);
      org.pool.Pool.borrow(crate);
    }
  }
}`,
  "src/com/acme/depot/Courier.java": `package com.acme.depot;
import org.slf4j.*;

abstract class Courier {
  protected final Logger log = LoggerFactory.getLogger(getClass());
  void deliver(int crate) {
    log.info("Parcel {} is on its way", crate);
  }
}`,
  "src/com/acme/depot/NightCourier.java": `package com.acme.depot;

class NightCourier extends Courier {
  @Override void deliver(int crate) {
    log.info("Headlights on for parcel {}", crate);
    super.deliver(crate);
  }
}`,
};
const LIBRARY = {
  "Pool.java": `package org.pool;
public class Pool {
  public static void borrow(int id) {
    org.slf4j.LoggerFactory.getLogger(Pool.class).info("Connection {} borrowed from the pool", id);
  }
}`,
};

describe("every kind of Java statement", () => {
  let run;
  beforeAll(() => void (run = runJava({ ...DEPOT, ...LIBRARY }, "com.acme.depot.Depot")));

  test.each(Object.keys(LOGGER_NAMES))("with %s logger names", (name) => {
    const ties = name === "absent" ? /\/\/ tie/ : undefined;
    expect(run.answers).toHaveLength(3 * 22);
    expect(located(tempFolder(DEPOT), run.read(name))).toEqual(run.answers.map((each) => expected(each, DEPOT, ties)));
  });
});

/** Each library is wrapped so that its methods also write where they were called from. */
const NODE_LIBRARIES = {
  logwright: {
    entry: `import { configure, consoleAppender, patternLayout, getLogger as real } from "${pathToFileURL(path.join(root, "dist/lib/esm/index.js"))}";
      configure({ level: "trace", appenders: [consoleAppender({ stream: process.stdout, layout: patternLayout("%d %-5level %logger - %msg%n") })] });
      export const getLogger = (name) => answering(real(name));`,
    head: `import { getLogger } from "logwright"; class Orders {} const log = getLogger(Orders), mail = getLogger("shop.mail");`,
    hole: "{}",
    failure: `log.error("Card {} declined", id, new Error("expired"));`,
  },
  pino: {
    entry: `import real from "${pathToFileURL(path.join(root, "node_modules/pino/pino.js"))}";
      const output = real.destination({ sync: true });
      export default (options) => answering(real(options, output));`,
    head: `import pino from "pino"; const log = pino({ name: "orders" }), mail = pino({ name: "mail" });`,
    hole: "%s",
    failure: `log.error({ err: new Error("expired") }, "Card %s declined", id);`,
  },
};
const ANSWERING = String.raw`
const answering = (logger) => Object.fromEntries(["info", "warn", "error"].map((level) => [level, (...values) => {
  console.error(/([\w.]+:\d+):\d+\)?$/.exec(new Error().stack.split("\n")[2])[1]);
  logger[level](...values);
}]));`;

test.each(Object.entries(NODE_LIBRARIES))(
  "a Node program that logs with %s",
  (name, { entry, head, hole, failure }) => {
    const sources = {
      "src/shop.mjs": `${head}
const PACKED = "Order ${hole} is packed", GIFT = "gift", BULK = "bulk";
for (const id of [1, 2, 3]) {
  log.info("Order ${hole} costs ${hole} EUR", id, id * 5);
  log.info(\`Basket \${id} holds \${id + 1} items\`);
  log.warn("Voucher " + id + " has lapsed");
  log.info(PACKED, id);
  log.info("Wrapped as ${hole} ${hole}", GIFT, id);
  log.info("Wrapped as ${hole} ${hole}", BULK, id);
  let note = \`Receipt \${id} is filed\`;
  if (id > 1) note += " again";
  log.info(note);
  log.info("Queue holds ${hole} jobs", id);
  mail.info("Queue holds ${hole} jobs", id);
  log.info("Stock of ${hole} recounted", id); // tie
  log.info("Stock of ${hole} recounted", -id); // tie
  log.info(
    "Courier ${hole} booked",
    id,
  );
  ${failure}
}`,
    };
    const folder = tempFolder({
      ...sources,
      [`node_modules/${name}/package.json`]: '{ "type": "module", "main": "index.js" }',
      [`node_modules/${name}/index.js`]: entry + ANSWERING,
    });
    const { stdout, stderr } = runToEnd([process.execPath, "src/shop.mjs"], { cwd: folder });
    const answers = stderr.trim().split("\n");
    expect(answers, stderr).toHaveLength(3 * 13);
    expect(located(folder, stdout)).toEqual(answers.map((answer) => expected(answer, sources)));
  },
);
