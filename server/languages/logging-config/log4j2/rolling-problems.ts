// Rolling appenders that cannot start, or that do not roll as they are meant to.
import { insert, type Problem } from "../../../model/finding.js";
import { patternProblems } from "../pattern-problems.js";
import { isLiteral, misspelt } from "../spelling.js";
import { extent, place, type Traced, UNKNOWN } from "../traced.js";
import type { Setup } from "./setup.js";
import { isA, membersOf, type PluginNode, settingOf } from "./tree.js";

const DATE = /%[-.\d]*d(?:ate)?(?:\{([^}]*)\})?/;
const INDEX = /%[-.\d]*i/;

const problemAt = ({ typeSpan }: PluginNode, message: string): Problem => ({ span: typeSpan, message, fixes: [] });

const policiesOf = (node: PluginNode): PluginNode[] =>
  membersOf(node).flatMap((child) => (isA(child, "Policies") ? policiesOf(child) : [child]));

/** Puts a conversion before the endings of a file's name. */
function adding(pattern: Traced, conversion: string): Problem["fixes"] {
  const endings = /(?:\.[A-Za-z]\w*)*$/.exec(pattern.text)!.index;
  const { span, isWhole } = place(pattern);
  const at = pattern.origins[endings]?.start ?? span.end;
  return isWhole ? [{ title: `Add ${conversion}`, edits: [insert(at, `-${conversion}`)] }] : [];
}

function filePatternProblems(node: PluginNode, setup: Setup): Problem[] {
  const setting = settingOf(node, "filePattern");
  const pattern = setting && setup.valueOf(node, setting);
  if (!pattern?.text) return [];
  const { span, value: written } = setting!;
  const problems = patternProblems({
    dialect: "log4j2",
    value: pattern,
    span,
    customWords: "any",
    libraries: setup.libraries(),
  });
  // An unknown folder holds no conversion. An unknown name might.
  const name = pattern.text.replace(/^\uFFFC+(?=.*[\\/])/, "");
  if (name.includes(UNKNOWN) || /@\S+@/.test(name)) return problems;
  const policies = policiesOf(node);
  const date = DATE.exec(name);
  if (!date && policies.some((policy) => isA(policy, "TimeBasedTriggeringPolicy"))) {
    const message = "TimeBasedTriggeringPolicy needs a date in the file pattern, so this appender never starts.";
    return [...problems, { span, message, fixes: adding(written, "%d{yyyy-MM-dd}") }];
  }
  const isBySize = policies.some((policy) => isA(policy, "SizeBasedTriggeringPolicy"));
  const isOwnStrategy = policies.some(({ plugin }) => !plugin);
  if (!isBySize || isOwnStrategy || INDEX.test(name) || (date && /^$|[sS]/.test(date[1] ?? ""))) return problems;
  const message = "The file pattern has no %i, so each rollover by size takes the same name as the one before.";
  return [...problems, { span, message, fixes: adding(written, "%i"), isLikely: true }];
}

function strategyProblems(node: PluginNode): Problem[] {
  const hasFileName = settingOf(node, "fileName") !== undefined;
  return membersOf(node).flatMap((strategy) => {
    if (isA(strategy, "DirectWriteRolloverStrategy") && hasFileName)
      return [problemAt(strategy, "This strategy takes no fileName on its appender, so the appender never starts.")];
    const isMisspelt = node.settings.some(({ name }) => /^fi?l?e?(?:n\w{2,3})?$/i.test(name));
    if (isA(strategy, "DefaultRolloverStrategy") && !hasFileName && !isMisspelt)
      return [problemAt(strategy, "This strategy needs a fileName on its appender, so the appender never starts.")];
    return [];
  });
}

function sizeProblem(size: Traced, outcome: string): Problem | undefined {
  if (/^\d+(?:[.,]\d+)?\s*[KMGT]?B?$/i.test(size.text)) return undefined;
  const [, amount, unit] = /^\s*(\d+(?:\.\d+)?)\s*([KMGT])(?:i?B|b?\s+)\s*$/i.exec(size.text) ?? [];
  const meant = amount && `${amount} ${unit!.toUpperCase()}B`;
  return misspelt(size, `"${size.text}" is not a size such as "10 MB", so Log4j 2 ${outcome}.`, meant);
}

function scheduleProblem(schedule: Traced): Problem | undefined {
  const fields = schedule.text.trim().split(/\s+/);
  const outcome = "so Log4j 2 reports an error and rolls at midnight";
  if (fields.length < 6) return misspelt(schedule, `A schedule has six fields, with the seconds first, ${outcome}.`);
  if (fields[3]!.includes("?") !== fields[5]!.includes("?")) return undefined;
  const meant = fields[5] === "*" ? fields.with(5, "?").join(" ") : undefined;
  return misspelt(schedule, `Either the day of the month or the day of the week must be "?", ${outcome}.`, meant);
}

function ageProblem(age: Traced): Problem | undefined {
  if (/^P?(?:\d+D)?T?(?:\d+H)?(?:\d+M)?(?:\d*S)?$/i.test(age.text)) return undefined;
  const days = /^(\d+)\s*(?:d|days?)?\s*$/i.exec(age.text)?.[1];
  return misspelt(
    age,
    `"${age.text}" is not a duration such as "30d", so Log4j 2 leaves this condition out.`,
    days && `${days}d`,
  );
}

function countProblem(count: Traced): Problem | undefined {
  if (/^[-+]?\d+$/.test(count.text.trim())) return undefined;
  return misspelt(count, `"${count.text}" is not a whole number, so Log4j 2 leaves this strategy out.`);
}

function windowProblems(node: PluginNode, { read }: Setup): Problem[] {
  if (read(node, "fileIndex")?.text.toLowerCase() === "nomax") return [];
  const [min, max] = ["min", "max"].map((name) => read(node, name));
  const problems = [min, max].flatMap((count) => (count && isLiteral(count.text) && countProblem(count)) || []);
  const least = Number(min?.text ?? 1);
  if (problems.length > 0 || !max?.text || !(Number(max.text) < Math.max(least, 1))) return problems;
  const message = `"max" is below "min", which is at least 1, so Log4j 2 reports an error and uses ${Math.max(least, 7)}.`;
  return [{ span: extent(max), message, fixes: [] }];
}

/** By plugin: the setting that it parses for itself, and how. */
const PARSED: Readonly<Record<string, readonly [setting: string, check: (value: Traced) => Problem | undefined]>> = {
  SizeBasedTriggeringPolicy: ["size", (size) => sizeProblem(size, "rolls at 10 MB")],
  IfAccumulatedFileSize: ["exceeds", (size) => sizeProblem(size, "deletes nothing by size")],
  CronTriggeringPolicy: ["schedule", scheduleProblem],
  IfLastModified: ["age", ageProblem],
  DirectWriteRolloverStrategy: ["maxFiles", countProblem],
};

export function rollingProblems(setup: Setup): Problem[] {
  return setup.nodes.flatMap((node) => {
    if (isA(node, "RollingFile", "RollingRandomAccessFile"))
      return [...filePatternProblems(node, setup), ...strategyProblems(node)];
    if (isA(node, "IfFileName") && node.settings.length === 0)
      return [problemAt(node, 'IfFileName needs "glob" or "regex", so Log4j 2 reports an error and leaves it out.')];
    if (isA(node, "DefaultRolloverStrategy")) return windowProblems(node, setup);
    const [name, check] = PARSED[node.plugin?.name ?? ""] ?? [];
    const value = name === undefined ? undefined : setup.read(node, name);
    return (value && isLiteral(value.text) && check!(value)) || [];
  });
}
