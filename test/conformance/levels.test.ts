// What the hover says of a call must be what the real libraries do, and what its action writes must make the call print.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jarsOf } from "../../scripts/lib/jars.mjs";
import { decide } from "../../server/project/levels/decide.js";
import { tempFolder } from "../support/files.js";
import { compileJava } from "../support/java.js";
import { BOOT_MAIN, BOOT_STARTER, levelsIn, PLAIN_MAIN, pom } from "../support/levels.js";
import { type Kind, LOGGERS, RESOURCES } from "./levels/setups.js";

const SETUPS = Number(process.env.RUNS ?? 10);
const SEED = Number(process.env.SEED ?? 15);
const LEVELS = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR"] as const;
const DEPENDENCIES: Record<Kind, string[]> = {
  "boot-logback": [BOOT_STARTER],
  "boot-log4j2": ["org.springframework.boot:spring-boot", `${BOOT_STARTER}-log4j2`],
  logback: ["ch.qos.logback:logback-classic:1.5.18"],
  "log4j2-slf4j": ["org.apache.logging.log4j:log4j-slf4j2-impl:2.25.1"],
  simple: ["org.slf4j:slf4j-simple:2.0.17"],
};
const TILL = `package com.shop.pay;
import org.springframework.boot.test.context.SpringBootTest;
class Till { void f() { org.slf4j.LoggerFactory.getLogger(Till.class).debug("x"); } }`;

interface Trial {
  kind: Kind;
  files: Record<string, string>;
  profiles: string;
  /** By `LOGGER LEVEL`. */
  expected: Record<string, string>;
}

const trialOf = (kind, files, { choice, setup }): Trial => ({
  kind,
  files,
  profiles: choice?.isPreset ? "" : (choice?.chosen.join() ?? ""),
  expected: Object.fromEntries(
    LOGGERS.flatMap((logger) =>
      LEVELS.map((level) => [`${logger} ${level}`, decide(setup, { logger, level }).verdict]),
    ),
  ),
});

/** One for each run of the project, and one for the project as an action leaves it. */
async function trialsOf(kind: Kind, resources: Record<string, string>, scope: string, pick: number) {
  const source = `src/${scope}/java/com/shop/pay/Till.java`;
  const inScope = Object.entries(resources).filter(([name]) => scope === "test" || name.startsWith("main/"));
  const files = {
    "pom.xml": pom("shop", DEPENDENCIES[kind]),
    "src/main/java/com/shop/App.java": kind.startsWith("boot") ? BOOT_MAIN : PLAIN_MAIN,
    [source]: TILL,
    ...Object.fromEntries(inScope.map(([name, text]) => [`src/${name.replace("/", "/resources/")}`, text])),
  };
  const [call] = await levelsIn(files)(source);
  const { all } = await call.answers();
  const offers = Object.values(await call.offers());
  expect(all).not.toEqual([]);
  const trials = all.map((answer) => trialOf(kind, files, answer));
  if (offers.length === 0) return { trials, turnedOn: 0 };
  const changed = { ...files, ...offers[pick % offers.length] };
  const after = (await (await levelsIn(changed)(source))[0].answers()).all;
  const turned = after.find(({ decision }, at) => decision.verdict === "on" && all[at].decision.verdict === "off");
  return { trials: [...trials, trialOf(kind, changed, turned!)], turnedOn: 1 };
}

test("logback, Log4j 2, SimpleLogger and Spring Boot print what the hover says", async () => {
  const kinds = Object.keys(RESOURCES) as Kind[];
  const trials: Trial[] = [];
  for (const kind of kinds) {
    let turnedOn = 0;
    for (const [at, resources] of fc
      .sample(RESOURCES[kind], { seed: SEED, numRuns: SETUPS, unbiased: true })
      .entries()) {
      const made = await trialsOf(kind, resources, at % 3 === 2 ? "test" : "main", at);
      trials.push(...made.trials);
      turnedOn += made.turnedOn;
    }
    expect(turnedOn, kind).toBeGreaterThan(0);
  }

  const jars = Object.fromEntries(kinds.map((kind) => [kind, jarsOf([kind, "snakeyaml"]).join(path.delimiter)]));
  const plan = trials.map(({ kind, files, profiles }, id) =>
    [id, kind, profiles, tempFolder(files), LOGGERS.join(), jars[kind]].join("\t"),
  );
  const source = fs.readFileSync(new URL("levels/Probe.java", import.meta.url));
  const probe = compileJava({ "Probe.java": source }, ["boot-logback", "log4j2"]).on([]);
  const home = tempFolder({ plan: plan.join("\n") });
  const { status, stdout, stderr } = probe.run("Probe", [home], { cwd: home });
  expect(status, stderr.slice(-4000)).toBe(0);

  const printed = new Set((stdout + stderr).match(/(?<=<)\d+ \S+ [A-Z]+(?=>)/g));
  const wrong = trials.flatMap(({ expected, ...trial }, id) => {
    const calls = Object.entries(expected).filter(
      ([call, said]) => said !== (printed.has(`${id} ${call}`) ? "on" : "off"),
    );
    return calls.length > 0 ? [{ ...trial, said: calls.join("; ") }] : [];
  });
  expect(wrong.slice(0, 2), `${wrong.length} of ${trials.length} runs differ`).toEqual([]);
});
