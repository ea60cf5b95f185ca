// What may be typed at a place in a logging configuration.
import { meaningOf, wordsOf } from "../../shared/pattern/words.js";
import { distinctBy } from "../model/distinct.js";
import type { ConfigurationOutline, Slot } from "../model/outline.js";
import type { Span } from "../model/statement.js";
import type { Configuration } from "../project/configuration-files.js";
import { BUILT_IN_GROUPS } from "../project/levels/spring-setup.js";
import type { OwnNames } from "../project/own-names.js";
import { WORD_HELP } from "./word-help.js";

export interface Suggestion {
  readonly label: string;
  readonly kind: "package" | "class" | "group" | Exclude<Slot["kind"], "logger">;
  readonly detail?: string;
}

export interface Suggestions {
  /** What a choice replaces. */
  readonly span: Span;
  /** The best first. */
  readonly items: readonly Suggestion[];
  /** Typing more may bring others. */
  readonly isPartial: boolean;
}

/** A large workspace has tens of thousands of classes. */
const MAX_NAMES = 300;

const LEVEL_HELP: Readonly<Record<string, string>> = {
  ALL: "Everything",
  TRACE: "TRACE and above",
  DEBUG: "DEBUG and above",
  INFO: "INFO and above",
  WARN: "WARN and above",
  ERROR: "ERROR and above",
  FATAL: "FATAL only",
  OFF: "Nothing",
  INHERITED: "The level of the logger above",
};

function hasInOrder(name: string, typed: string): boolean {
  let at = 0;
  for (const letter of name.toLowerCase()) if (letter === typed[at]) at++;
  return at >= typed.length;
}

function loggers({ library, groups = [] }: ConfigurationOutline, { all }: OwnNames, typed: string): Suggestion[] {
  const own = [...all]
    // `com` alone is seldom meant, and only stands in the way.
    .filter(([name, { paths }]) => name !== "" && (name.includes(".") || paths.length > 0))
    .map(([label, { kind }]): Suggestion => ({ label, kind }));
  const named = [
    ...groups.map(({ name, members }) => [name, members.map((member) => member.name)] as const),
    ...BUILT_IN_GROUPS,
  ].map(([label, members]): Suggestion => ({ label, kind: "group", detail: `A group: ${members.join(", ")}` }));
  const root: Suggestion = { label: "root", kind: "group", detail: "Every logger that has no level of its own" };
  const rank = ({ label, kind }: Suggestion): number =>
    (label.toLowerCase().includes(typed) ? 0 : 4) + (kind === "package" ? 0 : kind === "group" ? 1 : 2);
  return [...own, ...(library === "spring" ? [root, ...named] : [])]
    .filter(({ label }) => hasInOrder(label, typed))
    .map((item) => ({ item, rank: rank(item) }))
    .sort((left, right) => left.rank - right.rank || (left.item.label < right.item.label ? -1 : 1))
    .map(({ item }) => item);
}

function itemsFor(slot: Slot, configuration: Configuration, typed: string): Suggestion[] {
  switch (slot.kind) {
    case "logger":
      return loggers(configuration.outline, configuration.ownNames(), typed.toLowerCase());
    case "appender":
      return configuration.appenders().map(({ name, detail }) => ({ label: name, kind: "appender", detail }));
    case "level":
      return slot.choices.map((level) => ({
        label: /^[a-z]+$/.test(typed) ? level.toLowerCase() : level,
        kind: "level",
        detail: LEVEL_HELP[level.toUpperCase()],
      }));
    case "word":
      return wordsOf(slot.dialect).map((label) => ({
        label,
        kind: "word",
        detail: WORD_HELP[meaningOf(label, slot.dialect)!],
      }));
  }
}

export function suggestionsAt(configuration: Configuration, offset: number): Suggestions | undefined {
  const slot = configuration.outline.slotAt(offset);
  if (!slot) return undefined;
  const typed = configuration.text.slice(slot.span.start, offset);
  const items = distinctBy(itemsFor(slot, configuration, typed), ({ label }) => label);
  return { span: slot.span, items: items.slice(0, MAX_NAMES), isPartial: slot.kind === "logger" };
}
