// The prefixes of well-known tools.
import { type Level, parseLevel } from "../../../event/level.js";
import { parseTime } from "../../../event/parse-time.js";
import { groupBy } from "../../../util/group.js";
import { escapeRegex } from "../../../util/regex.js";
import { remembered } from "../../../util/remember.js";
import { withPlainSpaces } from "../line.js";
import type { Wrapper } from "./wrapper.js";

/** Whether a line is surely a program's own: it starts with a time or a known header, or is a stack frame. */
export type IsLogLine = (line: string) => boolean;

const spaced = (line: string): string => (line.includes("\u00a0") ? withPlainSpaces(line) : line);

/** The groups named `origin`, `time` and `level` are what the prefix tells. */
export function prefix(name: string, pattern: RegExp, namesApart?: readonly string[]): Wrapper {
  return {
    name,
    isPrefix: true,
    namesApart,
    open(line, { conventions }) {
      const match = pattern.exec(spaced(line));
      if (!match) return undefined;
      const { origin, time: timeText, level } = match.groups ?? {};
      const time = timeText === undefined ? undefined : parseTime(timeText, conventions);
      const cover = { origin, time, timeText, level: level === undefined ? undefined : parseLevel(level) };
      return { text: line.slice(match[0].length), cover };
    },
  };
}

const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)`;
const CRI_PREFIX = new RegExp(`^(${ISO_TIME}) std(out|err) ([FP])(?: |$)`);

const cri: Wrapper = {
  name: "CRI",
  isPrefix: true,
  open(line) {
    const [written, timeText, stream, tag] = CRI_PREFIX.exec(spaced(line)) ?? [];
    if (!written) return undefined;
    const isPartial = tag === "P";
    const cover = { time: parseTime(timeText!), timeText, isStandardError: stream === "err", isEncoded: isPartial };
    return { text: line.slice(written.length), cover, isPartial };
  },
};

const COMMAND_LEVELS: Readonly<Record<string, Level>> = {
  error: "ERROR",
  warning: "WARN",
  notice: "INFO",
  debug: "DEBUG",
};

const buildCommand: Wrapper = {
  name: "GitHub Actions' and Azure Pipelines' levels",
  isPrefix: true,
  open(line) {
    const [written, name] = /^##\[(error|warning|notice|debug)\]/.exec(line) ?? [];
    const cover = { level: COMMAND_LEVELS[name!], isEvent: true };
    return written ? { text: line.slice(written.length), cover } : undefined;
  },
};

/** Each is told by a single line. A thread's name, one space and several bars are a layout's own columns. */
export const EVIDENT_PREFIXES: readonly Wrapper[] = [
  prefix(
    "Docker Compose",
    /^(?!(?:pool|[Tt]hread|http|nio)-)(?<origin>[A-Za-z][\w.-]{0,100}[-_]\d{1,3})(?: {2,100}|(?<=_\d+) | (?!\|.* \| ))\|(?: |$)/,
  ),
  prefix("kubectl", /^\[pod\/(?<origin>[a-z\d.-]{1,253}\/[a-z\d-]{1,63})\](?: |$)/),
  buildCommand,
];

/** Just as plain to see, but rare enough to be tried only on a log that has them. */
const RARE_PREFIXES: readonly Wrapper[] = [
  cri,
  prefix("Docker Swarm", /^(?<origin>[\w-]{1,100}\.[a-z\d]{1,25}\.[a-z\d]{8,25}@[\w.-]{0,100}) {1,100}\|(?: |$)/),
  prefix("pm2", /^(?<origin>\d{1,3}\|[\w.:@/-]{1,60}|PM2(?= {2})) {1,60}\|(?: |$)/),
  prefix("Heroku", new RegExp(String.raw`^(?<time>${ISO_TIME}) (?<origin>(?:app|heroku)\[[\w.-]{1,100}\]):(?: |$)`)),
  prefix(
    "Fly.io",
    new RegExp(
      String.raw`^ ?(?<time>${ISO_TIME}) (?<origin>[a-z]{3,10}\[[\da-f]{8,14}\]) [a-z]{3} \[(?<level>[a-z]{4,5})\](?: (?=\S))?`,
    ),
  ),
  prefix(
    "Cloud Foundry",
    /^ {0,3}(?<time>\d{4}-\d\d-\d\dT[\d:.]{8,18}[+-][\d:]{4,5}) \[(?<origin>[A-Z]{3,4}[\w/-]{0,60}\/\d{1,4})\] {1,20}(?:OUT|ERR)(?: |$)/,
  ),
  prefix(
    "Java Service Wrapper",
    /^(?<level>[A-Z]{4,6}) {0,2} \| (?<origin>jvm \d{1,4}|wrapper[pm]?) {1,4}\| (?<time>\d{4}\/\d\d\/\d\d [\d:.]{8,12}) \|(?: |$)/,
  ),
  prefix("Jenkins", /^\[(?<time>\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z)\](?: |$)/),
];
const jenkins = RARE_PREFIXES.at(-1)!;

/** These could be the start of a layout, so most of a sample has to have them. */
const NAME_PREFIXES: readonly Wrapper[] = [
  prefix("Docker Compose, with named containers", /^(?<origin>[A-Za-z][\w.-]{0,100}) {1,100}\|(?: |$)/),
  // A pod's name ends in a hash, which has no vowels, or in an ordinal. A namespace may come before it.
  prefix(
    "stern",
    /^(?<origin>(?:[a-z][a-z\d-]{0,62} )?[a-z][a-z\d.-]{0,240}-(?:[b-df-hj-np-tv-z\d]{5}|\d{1,3}) [a-z][a-z\d-]{0,62})(?: |$)/,
  ),
];

/** A stream's name ends in a long hexadecimal id, which a layout's first column after the time does not. */
const awsTail = prefix(
  "aws logs tail",
  new RegExp(String.raw`^(?<time>${ISO_TIME}) (?<origin>\S{1,400}[/\]][\da-f]{32})(?: |$)`),
);

/** What `--timestamps` and build servers add has more digits than programs print. GitHub repeats a byte-order mark. */
const stamp = prefix(
  "Lines with times",
  /^\ufeff?(?<time>\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7,9}(?:Z|[+-]\d\d:\d\d))(?: |$)/,
);

/** `docker build` numbers each step's lines, and adds the seconds since it began. PHP numbers its frames alike. */
const buildKit = prefix(
  "Docker's BuildKit",
  /^(?<origin>#[1-9]\d{0,3}) (?:\d{1,6}\.\d{1,3}(?: |$)|(?=DONE |CACHED$|CANCELED$|ERROR: |\[))/,
);
const isBuildStep = (line: string): boolean => /^#\d+ (?:DONE \d+\.\ds$|\[[\w .-]*\d+\/\d+\] [A-Z]{3,10} )/.test(line);

export const restsOf = (wrapper: Wrapper, lines: readonly string[]): string[] =>
  lines.flatMap((line) => wrapper.open(line, {})?.text ?? []);

/** Compose sets its bar off with two spaces, or aligns it; a layout's own bars have more bars after them. */
function hasNamePrefix(wrapper: Wrapper, line: string): boolean {
  const { text, cover } = wrapper.open(line, {}) ?? {};
  if (text === undefined || cover!.origin!.split(" ").some(parseLevel)) return false;
  const written = line.slice(0, line.length - text.length);
  return !written.includes("|") || written.includes("  |") || !text.includes(" | ");
}

const SYSLOG_TIME = String.raw`(?:\p{L}{3,5}\.? [ \d]\d |\d{4}-\d\d-\d\dT)\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?`;
const syslogPrefix = (programs: string): RegExp =>
  new RegExp(String.raw`^(?<time>${SYSLOG_TIME}) [\w.-]{1,255} (?<origin>${programs})(?:\[\d+\])?:(?: |$)`, "u");
const ANY_PROGRAM = syslogPrefix(String.raw`[^\s:\[]{1,100}`);
const journalOf = remembered((programs): Wrapper => {
  const names = programs.split(" ");
  return prefix("journalctl and syslog", syslogPrefix(names.map(escapeRegex).join("|")), names);
});

export const isSyslogLine = (line: string): boolean => ANY_PROGRAM.test(line);

/** A service's output has a layout of its own behind syslog's. The lines of other programs keep syslog's for theirs. */
function journalPrefix(lines: readonly string[], isLogLine: IsLogLine): Wrapper | undefined {
  const matches = lines.map((line) => ANY_PROGRAM.exec(line)).filter((match) => match !== null);
  // A start-up banner may outnumber the first records.
  const programs = [...groupBy(matches, (match) => [match.groups!.origin!])]
    .filter(
      ([, own]) =>
        own.filter(({ 0: written, input }) => isLogLine(input.slice(written.length))).length * 10 >= own.length,
    )
    .map(([program]) => program);
  return programs.length > 0 ? journalOf(programs.sort().join(" ")) : undefined;
}

const containersOf = remembered((joined): Wrapper => {
  const names = joined.split(" ");
  const pattern = String.raw`^(?<origin>${names.map(escapeRegex).join("|")}) {1,100}\|(?: |$)`;
  return prefix("Docker Compose, with these containers", new RegExp(pattern), names);
});

/** Where a build's output outnumbers the containers' lines, those that Compose attaches to or that log are known by name. */
function containersPrefix(lines: readonly string[], isLogLine: IsLogLine): Wrapper | undefined {
  const [named] = NAME_PREFIXES as [Wrapper];
  const names = lines.flatMap((line) => {
    const attached = /^Attaching to ([\w.-]+(?:, [\w.-]+){0,100})$/.exec(line)?.[1];
    if (attached) return attached.split(", ");
    const opened = /^\S+ {2,}\|/.test(line) && hasNamePrefix(named, line) ? named.open(line, {}) : undefined;
    return opened && isLogLine(opened.text) ? opened.cover.origin! : [];
  });
  return names.length > 0 ? containersOf([...new Set(names)].sort().join(" ")) : undefined;
}

const powerShellOf = remembered((command): Wrapper =>
  prefix("PowerShell", new RegExp(`^${escapeRegex(command)} :(?: |$)`), [command]),
);

/** Windows PowerShell puts the command's name before the first line of standard error, and an account of it below. */
function powerShellPrefix(lines: readonly string[]): Wrapper | undefined {
  const account = lines.findIndex((line) => /^\s*\+ CategoryInfo +: NotSpecified|NativeCommandError/.test(line));
  const before = lines.slice(Math.max(0, account - 12), Math.max(0, account));
  const command = before.map((line) => /^([\w.\\/:-]{1,200}) :(?: |$)/.exec(line)?.[1]).find(Boolean);
  return command ? powerShellOf(command) : undefined;
}

/** The well-known prefixes that some lines have outermost, the likeliest first. */
export function* knownPrefixes(lines: readonly string[], isLogLine: IsLogLine): Iterable<Wrapper | undefined> {
  const isMost = (count: number): boolean => count > lines.length / 2;
  const isSeen = (wrapper: Wrapper): boolean => lines.some((line) => wrapper.open(line, {}));
  const isBuildLine = (line: string): boolean => isLogLine(line) || /^(?:##\[|\[Pipeline\] |\+ \w)/.test(line);

  yield* RARE_PREFIXES.filter((wrapper) => wrapper !== jenkins && isSeen(wrapper));
  if (isMost(restsOf(awsTail, lines).length)) yield awsTail;
  const stamped = restsOf(stamp, lines);
  if (isMost(stamped.length) && stamped.some(isBuildLine)) yield stamp;
  if (lines.some((line) => line.startsWith("[Pipeline] ")) && isSeen(jenkins)) yield jenkins;
  if (lines.some(isBuildStep)) yield buildKit;
  yield journalPrefix(lines, isLogLine);
  const evident = EVIDENT_PREFIXES.filter(isSeen);
  const rest = lines.filter((line) => !evident.some((wrapper) => wrapper.open(line, {})));
  for (const wrapper of NAME_PREFIXES) {
    const count = rest.filter((line) => hasNamePrefix(wrapper, line)).length;
    if (count > 0 && isMost(count + lines.length - rest.length)) yield wrapper;
  }
  yield* evident;
  yield containersPrefix(rest, isLogLine);
  yield powerShellPrefix(lines);
}
