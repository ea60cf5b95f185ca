// Says in Markdown whether a call prints, and why.
import { simpleLoggerKey } from "../languages/logging-config/simple-outline.js";
import type { Answer, Answers } from "../project/levels/answers.js";
import { type Gate, lineageOf } from "../project/levels/decide.js";
import type { Place, Setting } from "../project/levels/setup.js";

/** Gives a Markdown link to a place. */
type Link = (place: Place) => string;

const MAX_ROWS = 6;
const MAX_NAMES = 4;
const MAX_NOTES = 3;
const LIBRARY = "This module has no logging configuration of its own, so the application that uses it sets the level.";

/** A name comes from a file, and must not be read as Markdown. */
const code = (name: string): string => `\`${name.replace(/[`\s]+/g, " ")}\``;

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

function reasonOf({ decision }: Answer, logger: string, link: Link): string {
  const { verdict, isEnabled, floor, thresholds, hasAppender, isFiltered, unknown } = decision;
  const level = levelReason(decision.logger, logger, link);
  if (unknown !== undefined) return `${level}, but that depends on ${code(unknown.replaceAll("`", ""))}`;
  if (isEnabled === false) return level;
  if (floor) return `${level}, but ${code("min-level")} is ${floor.setting.level}${whence(floor.setting, link)}`;
  if (!hasAppender) return `${level}, but no appender gets its lines`;
  const stops = [...new Map(thresholds.map((gate) => [gate.name, gate])).values()].map(
    ({ name, setting }) => `${code(name)} has the threshold ${setting.level}${whence(setting, link)}`,
  );
  if (verdict === "off") return `${level}, but ${listed(stops, "and")}`;
  // An appender for errors alone is common, and is not what a person is watching.
  const console = stops.filter((stop) => /^`[^`]*(?:console|stdout)/i.test(stop));
  if (console.length > 0) return `${level}. It prints elsewhere, as ${listed(console, "and")}`;
  return isFiltered ? `${level}. A filter may still drop the line` : level;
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
function labelOf(row: readonly Answer[], all: readonly Answer[]): string {
  const programs = [...new Set(row.map(({ program }) => program))];
  const hasOtherTests = (one: Answer["program"]): boolean =>
    all.some(({ program }) => program.scope === "test" && program !== one && !programs.includes(program));
  const labels = programs.map((program) => {
    const own = row.filter((answer) => answer.program === program);
    const isWhole = all.every((answer) => answer.program !== program || own.includes(answer));
    const kind = hasOtherTests(program) ? (program.framework ? "Spring tests" : "other tests") : "tests";
    const place = program.scope === "test" ? kind : program.name === undefined ? undefined : code(program.name);
    const profiles = isWhole ? undefined : `with ${listed(own.map(profileLabel), "or")}`;
    return { place, profiles };
  });
  const places = [...new Set(labels.flatMap(({ place, profiles }) => (profiles ? [] : (place ?? "the application"))))];
  return [
    ...(places.length > 0 ? [`in ${listed(places, "and")}`] : []),
    ...labels.flatMap(({ place, profiles }) => (profiles ? (place ? `in ${place} ${profiles}` : profiles) : [])),
  ].join("; ");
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

export function describeLevels({ call, all, isInherited, isLibrary }: Answers, link: Link): string | undefined {
  const isLeftOpen = isLibrary && !all.some(({ program }) => program.scope === "main");
  if (all.length === 0) return isLeftOpen ? LIBRARY : undefined;
  const rows = new Map<string, Answer[]>();
  const reason = (answer: Answer): string => reasonOf(answer, call.logger, link);
  for (const answer of all) {
    const key = `${verdictOf(answer)} ${reason(answer)}`;
    rows.set(key, [...(rows.get(key) ?? []), answer]);
  }
  const subject = call.logger === "" ? "the root logger" : code(call.logger);
  const [first] = all as [Answer];
  const lines = [...rows.values()].map((row) => {
    const verdict = verdictOf(row[0]!).replace(/^./, (letter) => letter.toUpperCase());
    return `- **${verdict}** ${labelOf(row, all)}: ${reason(row[0]!)}.`;
  });
  const hasProfiles = all.some(({ choice }) => choice && choice !== first.choice && choice.chosen.length > 0);
  const isElsewhere = all.some(({ program }) => program.name !== undefined) || isLeftOpen;
  const where = isElsewhere ? ` ${labelOf(all, all)}` : hasProfiles ? " in every profile" : "";
  const body =
    rows.size === 1
      ? `**${call.level} is ${verdictOf(first)}** for ${subject}${where}: ${reason(first)}.`
      : [
          `**${call.level}** for ${subject}:\n`,
          ...lines.slice(0, MAX_ROWS),
          ...(lines.length > MAX_ROWS ? [`- and ${lines.length - MAX_ROWS} more answers`] : []),
        ].join("\n");

  const overrides = [...new Set(all.flatMap((answer) => overridesOf(answer, call.logger)))];
  const doubts = [...new Set(all.flatMap(({ setup }) => setup.doubts))];
  const notes = [
    ...(isLeftOpen ? [LIBRARY] : []),
    ...doubts.slice(0, MAX_NOTES),
    ...(doubts.length > MAX_NOTES ? [`${doubts.length - MAX_NOTES} more things may change it.`] : []),
    ...(isInherited ? ["A subclass logs under its own name."] : []),
    ...(overrides.length > 0 ? [`${listed(overrides.map(code), "or")} can override this at start-up.`] : []),
  ];
  return [body, notes.join(" ")].filter(Boolean).join("\n\n");
}
