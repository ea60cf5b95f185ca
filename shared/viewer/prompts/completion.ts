// What Tab offers in an expression, and in a list of keys or measures.
import { complete, suggestionsFor, wantedAt } from "../../logs/browsing/suggestions.js";
import { splitList } from "../../logs/query/tokens.js";
import type { Vocabulary } from "../../logs/query/typing.js";
import type { KeyInfo } from "../../logs/session/questions.js";
import type { Tab } from "../tab.js";
import { replacing, type Suggestions } from "./line.js";

/** A log's keys, which are none until `ready`. */
export interface LoadedKeys {
  readonly ready: Promise<unknown>;
  keys: readonly KeyInfo[];
}

export function loadKeys(tab: Tab): LoadedKeys {
  const loaded: LoadedKeys = {
    keys: [],
    ready: tab.view().then(async (view) => (loaded.keys = await view.keys())),
  };
  return loaded;
}

const starting = (names: readonly string[], prefix: string): string[] =>
  names.filter((name) => name.toLowerCase().startsWith(prefix.toLowerCase()));

/** Those that start with the text, and then those that have it elsewhere. */
const fitting = (names: readonly string[], part: string): string[] => [
  ...new Set([...starting(names, part), ...names.filter((name) => name.toLowerCase().includes(part.toLowerCase()))]),
];

export async function suggestInFilter(
  tab: Tab,
  words: Vocabulary,
  text: string,
  cursor: number,
): Promise<Suggestions | undefined> {
  const wanted = wantedAt(text, cursor, words, false);
  if (!wanted) return undefined;
  const values = wanted.wants === "value" ? await (await tab.view()).values(wanted.key, wanted.prefix) : [];
  return {
    options: suggestionsFor(wanted, words, values).map((suggestion) => suggestion.text),
    apply: (option) => complete(text, wanted, { text: option }),
  };
}

/** A comma too many, or an item twice, is no mistake in a prompt. */
export const typedItems = (text: string): string[] => [...new Set(splitList(text).filter(Boolean))];

export function suggestInList(names: readonly string[], text: string, cursor: number): Suggestions {
  const before = text.slice(0, text.slice(0, cursor).lastIndexOf(",") + 1);
  const part = text.slice(before.length, cursor).trimStart();
  const unused = names.filter((name) => !splitList(before).includes(name));
  return replacing(text, cursor - part.length, cursor, fitting(unused, part));
}
