// Says in Markdown whether a call prints, and why.
import { groupBy } from "../../shared/util/group.js";
import { simpleLoggerKey } from "../languages/logging-config/simple-outline.js";
import { distinctBy } from "../model/distinct.js";
import type { Answer, Answers } from "../project/levels/answers.js";
import { type Decision, type Gate, lineageOf } from "../project/levels/decide.js";
import { code, type Place, prose, type Setting } from "../project/levels/setup.js";

/** Gives a Markdown link to a place. */
type Link = (place: Place) => string;

const MAX_ROWS = 6;
const MAX_NAMES = 4;
const MAX_NOTES = 3;
/** A running program may have another level, which the editor tells below. */
const BY_FILES = "Going by your files,";
const LIBRARY = "This module has no logging configuration of its own, so the application that uses it sets the level.";

function listed(names: readonly string[], word: "and" | "or"): string {
  const shown =
    names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}` : shown.join("");
}

const whence = ({ source }: Setting, link: Link): string =>
  typeof source === "string" ? `, ${source}` : ` in ${link(source)}`;

function levelReason({ name, setting }: Gate, logger: string, link: Link): string {
  const { level, group, source } = setting;
  const named = name === "" ? "the root logger" : name === logger ? "its logger" : code(name);
  const subject = group === undefined ? named : `the group ${code(group)}`;
  if (level !== undefined) return `${subject} is at ${level}${whence(setting, link)}`;
  return typeof source === "string"
    ? `the level of ${subject} is not known`
    : `${subject} is given a value that the files do not tell, in ${link(source)}`;
}

const stopsOf = (thresholds: readonly Gate[], link: Link): string =>
  listed(
    distinctBy(thresholds, ({ name }) => name).map(
      ({ name, setting }) => `${code(name)} has the threshold ${setting.level}${whence(setting, link)}`,
    ),
    "and",
  );

/** For a call that prints. */
function caveatOf({ thresholds, isFiltered }: Decision, link: Link): string {
  // An appender for errors alone is common, and is not what a person is watching.
  const console = thresholds.filter(({ name }) => /console|stdout/i.test(name));
  if (console.length > 0) return `. It prints elsewhere, as ${stopsOf(console, link)}`;
  return isFiltered ? ". A filter may still drop the line" : "";
}

function reasonOf({ decision }: Answer, logger: string, link: Link): string {
  const { verdict, isEnabled, floor, thresholds, hasAppender, unknown } = decision;
  const aside =
    isEnabled !== undefined && unknown !== undefined
      ? ` (${prose(unknown)} may set another level, to the same effect)`
      : "";
  const level = levelReason(decision.logger, logger, link) + aside;
  if (isEnabled === undefined && unknown !== undefined) return `${level}, but that depends on ${prose(unknown)}`;
  if (isEnabled === false) return level;
  if (floor) return `${level}, but ${code("min-level")} is ${floor.setting.level}${whence(floor.setting, link)}`;
  if (!hasAppender) return `${level}, but no appender gets its lines`;
  return verdict === "off" ? `${level}, but ${stopsOf(thresholds, link)}` : level + caveatOf(decision, link);
}

function verdictOf({ decision: { verdict }, setup }: Answer): string {
  if (verdict === "unknown") return "not known";
  return setup.doubts.length > 0 ? `likely ${verdict}` : verdict;
}

function profileLabel({ choice }: Answer): string {
  const { chosen = [], isPreset } = choice ?? {};
  return chosen.length === 0 ? "no profile" : chosen.map(code).join(" + ") + (isPreset ? " (active)" : "");
}

/** Where and when the answers of one row hold. A program all of whose profiles agree is named without them. */
function labelOf(row: readonly Answer[], { hasKindsOfTest }: Answers): string {
  const parts = [...new Set(row.map(({ program }) => program))].map((program) => {
    const own = row.filter((answer) => answer.program === program);
    // A pair of profiles is no news where one of them has this answer alone.
    const singles = own.flatMap(({ choice }) => (choice?.chosen.length === 1 ? choice.chosen : []));
    const telling = own.filter(
      ({ choice: { chosen = [], isPreset } = {} }) =>
        isPreset || chosen.length < 2 || !chosen.some((it) => singles.includes(it)),
    );
    return { program, profiles: own.length === own[0]!.choices ? undefined : listed(telling.map(profileLabel), "or") };
  });
  const isAllTests = !hasKindsOfTest || parts.filter((it) => it.program.scope === "test" && !it.profiles).length === 2;
  function placeOf({ scope, framework, name }: Answer["program"]): string | undefined {
    if (scope === "main") return name && code(name);
    return isAllTests ? "tests" : framework ? "Spring tests" : "tests without Spring";
  }
  const whole = parts.flatMap(({ program, profiles }) => (profiles ? [] : (placeOf(program) ?? "the application")));
  const partial = parts.flatMap(({ program, profiles }) => {
    const place = placeOf(program);
    return profiles ? `${place ? `in ${place} ` : ""}with ${profiles}` : [];
  });
  return [...(whole.length > 0 ? [`in ${listed([...new Set(whole)], "and")}`] : []), ...partial].join("; ");
}

/** What can be given at start-up to replace the level that decides. */
function overridesOf({ program, setup, decision }: Answer, logger: string): string[] {
  const { name, setting } = decision.logger;
  const variables = [setting, ...decision.thresholds.map((gate) => gate.setting)].flatMap((it) => it.variable ?? []);
  // A variable's name is read in small letters, so it can name a package and no class.
  const reachable = lineageOf(logger, setup.library).find((each) => /^[a-z\d.]*$/.test(each))!;
  const words = reachable.length >= name.length ? reachable.toUpperCase().replaceAll(".", "_") : undefined;
  if (program.framework === "spring")
    return [...variables, words === undefined ? `--logging.level.${name}` : `LOGGING_LEVEL_${words || "ROOT"}`];
  if (program.framework === "quarkus") {
    const variable = words ? `QUARKUS_LOG_CATEGORY__${words}__LEVEL` : "QUARKUS_LOG_LEVEL";
    return [...variables, words === undefined ? `-Dquarkus.log.category."${name}".level` : variable];
  }
  if (setup.library === "simple") return [`-D${simpleLoggerKey(name)}`];
  return variables;
}

/** Where it prints in every run, the files that decide are all there is to tell. */
function sourcesOf(all: readonly Answer[], link: Link): string | undefined {
  const isPlain = ({ decision }: Answer): boolean => decision.verdict === "on" && !caveatOf(decision, link);
  if (!all.every(isPlain) || new Set(all.map(verdictOf)).size > 1) return undefined;
  const sources = all.map(({ decision }) => decision.logger.setting.source);
  const named = sources.map((source) => (typeof source === "string" ? source.replace(/^from /, "") : link(source)));
  return listed([...new Set(named)], "and");
}

function bodyOf(answers: Answers, isLeftOpen: boolean, link: Link): string {
  const { call, all } = answers;
  const reason = (answer: Answer): string => reasonOf(answer, call.logger, link);
  const rows = [...groupBy(all, (answer) => [`${verdictOf(answer)} ${reason(answer)}`]).values()];
  const subject = call.logger === "" ? "the root logger" : code(call.logger);
  const sources = sourcesOf(all, link);
  if (rows.length === 1 || sources !== undefined) {
    const main = all.filter(({ program }) => program.scope === all[0]!.program.scope);
    const isElsewhere = isLeftOpen || main.some(({ program }) => program.name !== undefined);
    const where = isElsewhere ? ` ${labelOf(main, answers)}` : main[0]!.choices > 1 ? " in every profile" : "";
    const why = rows.length === 1 ? `: ${reason(all[0]!)}` : `, by ${sources}`;
    return `${BY_FILES} **${call.level} is ${verdictOf(all[0]!)}** for ${subject}${where}${why}.`;
  }
  const lines = [...groupBy(rows, ([first]) => [verdictOf(first!)])].flatMap(([verdict, alike]) =>
    alike.map(
      (row) => `- **${verdict[0]!.toUpperCase()}${verdict.slice(1)}** ${labelOf(row, answers)}: ${reason(row[0]!)}.`,
    ),
  );
  const shown =
    lines.length > MAX_ROWS ? [...lines.slice(0, MAX_ROWS - 1), `- and ${lines.length - MAX_ROWS + 1} more`] : lines;
  return `${BY_FILES} **${call.level}** for ${subject} is:\n\n${shown.join("\n")}`;
}

export function describeLevels(answers: Answers, link: Link): string | undefined {
  const { call, all, isInherited, isLibrary } = answers;
  const isLeftOpen = isLibrary && !all.some(({ program }) => program.scope === "main");
  if (all.length === 0) return isLeftOpen ? LIBRARY : undefined;
  const overrides = [...new Set(all.flatMap((answer) => overridesOf(answer, call.logger)))];
  const doubts = [...new Set(all.flatMap(({ setup }) => setup.doubts))];
  const notes = [
    ...(isLeftOpen ? [LIBRARY] : []),
    ...doubts.slice(0, MAX_NOTES),
    ...(doubts.length > MAX_NOTES ? ["There are more such doubts."] : []),
    ...(isInherited ? ["A subclass logs under its own name."] : []),
    ...(overrides.length > 0 ? [`${listed(overrides.map(code), "or")} can override this at start-up.`] : []),
  ];
  return [bodyOf(answers, isLeftOpen, link), notes.join(" ")].filter(Boolean).join("\n\n");
}
