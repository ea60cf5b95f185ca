import type { Dialect } from "./tree.js";

/** Spellings by meaning. */
const COMMON = {
  date: "d date",
  level: "p level",
  logger: "c logger",
  thread: "t thread",
  message: "m msg message",
  newline: "n",
  marker: "marker",
  mdc: "X mdc",
  relative: "r relative",
  sequence: "sn sequenceNumber",
  class: "C class",
  method: "M method",
  file: "F file",
  line: "L line",
  exception: "ex exception throwable xEx xException xThrowable",
  rootException: "rEx",
  highlight: "highlight",
  colour: "black red green yellow blue magenta cyan white",
  replace: "replace",
};

const LOGBACK = {
  level: "le",
  logger: "lo",
  rootException: "rootException",
  noException: "nopex nopexception",
  keyValues: "kvp",
  maskedKeyValues: "maskedKvp",
  micros: "ms micros",
  epoch: "ep epoch",
  localSequence: "lsn",
  contextName: "cn contextName",
  property: "property",
  caller: "caller",
  colour: "gray boldRed boldGreen boldYellow boldBlue boldMagenta boldCyan boldWhite",
  prefix: "prefix",
  group: "",
};

const LOG4J2 = {
  thread: "tn threadName",
  threadId: "T tid threadId",
  threadPriority: "tp threadPriority",
  mdc: "MDC",
  ndc: "x NDC",
  map: "K map MAP",
  markerName: "markerSimpleName",
  pid: "pid processId",
  nanos: "N nano",
  uuid: "u uuid",
  location: "l location",
  loggerClass: "fqcn",
  endOfBatch: "endOfBatch",
  rootException: "rException rThrowable",
  style: "style",
  notEmpty: "notEmpty varsNotEmpty variablesNotEmpty",
  maxLength: "maxLen maxLength",
  equals: "equals equalsIgnoreCase",
  encode: "enc encode",
  repeat: "R repeat",
};

/** Spring Boot adds these, and most patterns in use have some of them. */
const BOOT_COMMON = { spacedException: "wEx", correlation: "correlationId", springColour: "clr", brackets: "esb" };
const BOOT_LOGBACK = { spacedException: "wex", applicationName: "applicationName" };
const BOOT_LOG4J2 = { spacedException: "wThrowable wException xwEx xwThrowable xwException", springColour: "color" };

export type Meaning = keyof (typeof COMMON & typeof LOGBACK & typeof LOG4J2 & typeof BOOT_COMMON & typeof BOOT_LOGBACK);

function byWord(...tables: Partial<Record<Meaning, string>>[]): ReadonlyMap<string, Meaning> {
  const entries = tables.flatMap((table) => Object.entries(table) as [Meaning, string][]);
  return new Map(entries.flatMap(([meaning, words]) => words.split(" ").map((word) => [word, meaning] as const)));
}

const BOOT_WORDS = { logback: byWord(BOOT_COMMON, BOOT_LOGBACK), log4j2: byWord(BOOT_COMMON, BOOT_LOG4J2) };
const WORDS = {
  logback: byWord(COMMON, LOGBACK, BOOT_COMMON, BOOT_LOGBACK),
  log4j2: byWord(COMMON, LOG4J2, BOOT_COMMON, BOOT_LOG4J2),
};

const COMPOSITES: ReadonlySet<Meaning | undefined> = new Set<Meaning>([
  "group",
  "highlight",
  "colour",
  "springColour",
  "brackets",
  "replace",
  "prefix",
  "style",
  "notEmpty",
  "maxLength",
  "equals",
  "encode",
]);

/** Undefined for a word that the library lacks, which a configuration may yet define. */
export function meaningOf(word: string, dialect: Dialect): Meaning | undefined {
  return WORDS[dialect].get(word);
}

/** Whether a word with this meaning works on an inner pattern. */
export function isComposite(meaning: Meaning | undefined): boolean {
  return COMPOSITES.has(meaning);
}

/** Every conversion word of a dialect. */
export function wordsOf(dialect: Dialect): string[] {
  return [...WORDS[dialect].keys()].filter((word) => word !== "");
}

/** Those of a dialect's words that are Spring Boot's, and not the library's own. */
export function bootWordsOf(dialect: Dialect): string[] {
  return [...BOOT_WORDS[dialect].keys()];
}
