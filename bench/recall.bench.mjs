import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cli, givenPath } from "./support/inputs.mjs";
import { print, scratchFolder } from "./support/measure.mjs";

// Calls are found by their look, not by the analyzer, so one that it fails to recognise counts as a miss.
const CALL =
  /^([ \t]*(?:[\w.]+\.)?_?(?:log|logger)\.(?:trace|debug|info|warn|error)\(\s*)("(?:[^"\\\n]|\\.)*")(?=\s*[,)])/gim;
const SIMPLE_ARGUMENT = /^,\s*[\w.]+(?:\(\))?(?:\.\w+\(\))*(?=\s*[,)])/;
const SOURCE = /\.(java|kt)$/;

/** Each takes a call's literal and the text after it, and gives both with a fault, or nothing if it does not apply. */
const FAULTS = {
  "a placeholder too many": (literal, rest) => [literal.replace(/"$/, ' {}"'), rest],
  // A value in a Kotlin template, like one in a concatenation, could bring placeholders: then there is no fault to prove.
  "an argument too many": (literal, rest) => !/\$[{\w]/.test(literal) && [literal, `, "extra", "more"${rest}`],
  "an argument left out": (literal, rest) =>
    literal.includes("{}") &&
    SIMPLE_ARGUMENT.test(rest) && [literal, rest.replace(SIMPLE_ARGUMENT, (gone) => gone.replace(/\S/g, " "))],
  "%s for {}": (literal, rest) => literal.includes("{}") && rest.startsWith(",") && [literal.replace("{}", "%s"), rest],
};

/** Plants a fault in every call of a file, and gives the lines that each call spans. */
function plant(text, fault) {
  const planted = [];
  for (const { index, 1: before, 2: literal } of [...text.matchAll(CALL)].reverse()) {
    const comment = text.lastIndexOf("/*", index);
    if (comment >= 0 && /(^|\s)$/.test(text.slice(comment - 1, comment)) && text.indexOf("*/", comment) > index)
      continue;
    const rest = text.slice(index + before.length + literal.length);
    // A quote inside `${…}` does not end a Kotlin string, so this match is not the whole literal.
    const changed = !/\$\{[^}]*$/.test(literal) && fault(literal, rest);
    if (!changed) continue;
    const first = text.slice(0, index).split("\n").length;
    const call = before + literal + rest.slice(0, rest.search(/\)\s*(;|$)/m) + 1);
    planted.push({ first, last: first + call.split("\n").length - 1, call: call.trim() });
    text = text.slice(0, index) + before + changed.join("");
  }
  return { text, planted };
}

function measure(project) {
  const names = readdirSync(project, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && SOURCE.test(entry.name),
  );
  const sources = names
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [path.slice(project.length + 1), readFileSync(path, "utf8")]);
  const copy = scratchFolder();
  let [found, total] = [0, 0];
  for (const [name, fault] of Object.entries(FAULTS)) {
    const faults = sources.flatMap(([file, original]) => {
      // Commons Logging and Log4j 1 have no placeholders to get wrong.
      const hasTemplates = !/^import (org\.apache\.(commons\.logging|log4j)|java\.util\.logging)\.Log/m.test(original);
      const { text, planted } = hasTemplates ? plant(original, fault) : { text: original, planted: [] };
      mkdirSync(dirname(join(copy, file)), { recursive: true });
      writeFileSync(join(copy, file), text);
      return planted.map((call) => ({ file, ...call }));
    });
    const { stdout } = spawnSync(process.execPath, [cli, "check", "--format", "json"], {
      cwd: copy,
      maxBuffer: Infinity,
    });
    const warned = new Set(
      JSON.parse(stdout).flatMap(({ file, line, rule }) =>
        rule.startsWith("placeholder-") ? [`${file}:${line}`] : [],
      ),
    );
    const missed = faults.filter(
      ({ file, first, last }) =>
        !Array.from({ length: last - first + 1 }, (_, index) => `${file}:${first + index}`).some((place) =>
          warned.has(place),
        ),
    );
    if (process.env.BENCH_VERBOSE)
      for (const { file, first, call } of missed)
        console.log(`    missed ${name}: ${basename(file)}:${first} ${call.replace(/\s+/g, " ")}`);
    found += faults.length - missed.length;
    total += faults.length;
  }
  print(
    `planted faults in ${basename(project)}`,
    `${found} of ${total} found: ${((100 * found) / total).toFixed(2)}%`,
    "99%",
    found / total >= 0.99,
  );
}

for (const project of givenPath("BENCH_PROJECTS", "the folders of Java or Kotlin projects, joined by colons").split(
  ":",
))
  measure(project);
