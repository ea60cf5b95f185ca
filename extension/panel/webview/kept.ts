// The work on one log that is stored across reloads, and how it is read back.
import { keyOfField } from "../../../shared/logs/query/key-names.js";
import { quoted } from "../../../shared/logs/query/tokens.js";
import { writeKey } from "../../../shared/logs/query/typing.js";
import { HIGHLIGHT_COLOURS } from "../../../shared/logs/session/questions.js";
import { RECORD_MARK, type RecordMark } from "../../../shared/logs/browsing/bookmarks.js";
import {
  type Check,
  isCount,
  isFlag,
  isObject,
  isText,
  isTexts,
  listOf,
  oneOf,
  shape,
} from "../../../shared/util/checks.js";
import { ALL_LEVELS, type Filters, NO_FILTERS, type Pinned } from "./filters.js";
import { type Analysis, FIRST_ANALYSIS, TABS } from "./questions/question.js";

const VERSION = 1;

export interface Bookmark extends RecordMark {
  /** The start of the record, and its date and time, for the list. */
  readonly preview: string;
  readonly when: string;
  readonly note: string;
}

export interface Work {
  readonly filters: Filters;
  readonly columns: readonly string[];
  readonly bookmarks: readonly Bookmark[];
  readonly analysis: Analysis;
}

export const NO_WORK: Work = { filters: NO_FILTERS, columns: [], bookmarks: [], analysis: FIRST_ANALYSIS };

export interface Recalled {
  readonly work: Work;
  /** What is stored has to stay as it is. */
  readonly isReadOnly?: boolean;
  readonly warning?: string;
}

const isTerm = shape({ text: isText }, { isRegex: isFlag, matchesCase: isFlag });
const isPinned = shape({}, {
  levels: listOf(oneOf(ALL_LEVELS)),
  loggers: isTexts,
  hiddenLoggers: isTexts,
  markers: isTexts,
  threads: isTexts,
  origins: isTexts,
  statements: isTexts,
  mutedStatements: isTexts,
  conditions: isTexts,
  include: listOf(isTerm),
  exclude: listOf(isTerm),
  since: Number.isFinite,
  until: Number.isFinite,
  hasTrace: isFlag,
  context: isCount,
} satisfies Record<Exclude<keyof Pinned, "surroundings">, Check>);
const isFilters: Check = shape(
  { query: isPinned, draft: isTerm },
  {
    templates: (value) => isObject(value) && isTexts(Object.values(value)),
    followed: shape({
      trail: shape({ label: isText, text: isText }, { term: isTerm, where: isText }),
      before: (value) => isFilters(value),
    }),
  },
);
const isBookmark = shape({ ...RECORD_MARK, preview: isText, when: isText, note: isText }, { time: Number.isFinite });
const isAnalysis = shape({
  tab: oneOf(TABS),
  question: shape({ by: isTexts, measures: isTexts, lead: isText }),
  highlights: listOf(shape({ where: isText, colour: oneOf(HIGHLIGHT_COLOURS) })),
} satisfies Record<keyof Analysis, Check>);

/** Surroundings go by ids, which may be other records' next time. What is picked belongs to an answer on screen. */
const lasting = ({ query, followed, ...rest }: Filters): Filters => ({
  ...rest,
  picked: undefined,
  query: { ...query, surroundings: undefined },
  followed: followed && { ...followed, before: lasting(followed.before) },
});

export const writeKept = (work: Work): unknown => ({ version: VERSION, ...work, filters: lasting(work.filters) });

/** Release 0.1 kept only filters, with a field's values in a list of their own. */
function fromFirstRelease(old: unknown): unknown {
  if (!isObject(old) || !isObject(old.query)) return old;
  const { fields = [], ...query } = old.query;
  if (!listOf((pair) => isTexts(pair) && (pair as string[]).length === 2)(fields)) return old;
  const conditions = (fields as [string, string][]).map(
    ([key, text]) => `${writeKey(keyOfField(key))} = ${quoted(text)}`,
  );
  return { ...old, query: conditions.length > 0 ? { ...query, conditions } : query };
}

/** `firstRelease` is what release 0.1 left in the page's own state. A damaged part does not take the others with it. */
export function readKept(stored: unknown, firstRelease?: unknown): Recalled {
  const state = stored ?? { version: VERSION, ...NO_WORK, filters: fromFirstRelease(firstRelease ?? NO_FILTERS) };
  if (isObject(state) && typeof state.version === "number" && state.version > VERSION) {
    const warning =
      "A later Logwright stored this log's filters and bookmarks. They are left alone, and changes made here are not kept.";
    return { work: NO_WORK, isReadOnly: true, warning };
  }
  const {
    filters,
    columns,
    bookmarks,
    analysis = FIRST_ANALYSIS,
  } = isObject(state) && state.version === VERSION ? state : ({} as Record<string, unknown>);
  const checks = {
    filters: isFilters(filters),
    columns: isTexts(columns),
    bookmarks: listOf(isBookmark)(bookmarks),
    analysis: isAnalysis(analysis),
  };
  const damaged = Object.entries(checks).flatMap(([name, isSound]) => (isSound ? [] : name));
  return {
    work: {
      filters: checks.filters ? (filters as Filters) : NO_FILTERS,
      columns: checks.columns ? (columns as string[]) : [],
      bookmarks: Array.isArray(bookmarks) ? (bookmarks.filter(isBookmark) as Bookmark[]) : [],
      analysis: checks.analysis ? (analysis as Analysis) : FIRST_ANALYSIS,
    },
    warning: damaged.length > 0 ? `Some of this log's stored ${damaged.join(" and ")} could not be read.` : undefined,
  };
}
