// What the menus offer.
import { oneLine } from "../../../shared/ansi/strip.js";
import type { Row } from "../../../shared/logs/session/api.js";
import type { Commands } from "./commands.js";
import { hasFilters, pinDraft, whereOf, withMoreContext } from "./filters.js";
import type { Session } from "./hooks.js";
import type { MenuItem, OpenMenu } from "./menu.js";
import { chartOf, countBy } from "./questions/question.js";
import type { Filtering } from "./use-filters.js";
import {
  notValue,
  onlyValue,
  type Trail,
  trailOf,
  trailsOf,
  type Value,
} from "../../../shared/logs/browsing/values.js";

type Groups = OpenMenu["groups"];

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const MAX_SHOWN = 36;
export const short = (text: string): string => oneLine(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

export const followLabel = ({ label, text }: Trail): string => `Follow ${label} ${short(text)}`;

export const columnLabel = (key: string, { columns }: Commands): string =>
  columns.includes(key) ? `Remove the Column ${key}` : `Show ${key} as a Column`;

export function valueMenu(value: Value, commands: Commands): Groups {
  const [trail, said] = [trailOf(value), `${value.key} = ${short(value.text)}`];
  return [
    [
      { label: `Only ${said}`, run: () => commands.addWhere(onlyValue(value)) },
      { label: `Not ${said}`, run: () => commands.addWhere(notValue(value)) },
      trail && { label: followLabel(trail), run: () => commands.follow(trail) },
      value.kind !== "name" && { label: columnLabel(value.key, commands), run: () => commands.toggleColumn(value.key) },
    ],
    [
      { label: `Count by ${value.key}`, run: () => commands.ask(countBy(value.key)) },
      NUMBER.test(value.text) && { label: `Chart ${value.key}`, run: () => commands.ask(chartOf(value.key)) },
    ],
  ];
}

const contextItem = ({ filters, setFilters }: Filtering): MenuItem => ({
  label: filters.query.context ? "Show More Around Every Match" : "Show What Surrounds Every Match",
  run: () => setFilters((now) => ({ ...now, query: withMoreContext(now.query) })),
});

/** `value` is the one under the pointer. */
export function recordMenu(row: Row, value: Value | undefined, commands: Commands, filtering: Filtering): Groups {
  const { bookmarks, setLevel } = commands;
  const { logger } = row;
  const { filters } = filtering;
  const isSurrounded = filters.query.surroundings?.some(({ id, count }) => id === row.id && count > 0);
  return [
    ...(value ? valueMenu(value, commands) : []),
    hasFilters(filters)
      ? [
          {
            label: isSurrounded ? "Show More Around This" : "Show What Surrounds This",
            keys: "S",
            run: () => commands.surround(row),
          },
          contextItem(filtering),
        ]
      : [],
    trailsOf(row).map(
      (trail, at) =>
        trail.text !== value?.text && {
          label: followLabel(trail),
          keys: at === 0 ? "T" : undefined,
          run: () => commands.follow(trail),
        },
    ),
    [
      { label: "Only Records Like This", run: () => commands.filterLike(row, "filter") },
      { label: "Mute Records Like This", keys: "Delete", run: () => commands.filterLike(row, "mute") },
      setLevel && !!logger && { label: "Set Its Logger's Level…", run: () => setLevel(logger) },
    ],
    [
      row.source && { label: "Set Breakpoint on Statement", run: () => commands.setBreakpoint(row, "always") },
      !!row.source?.parameters.length && {
        label: "Set Breakpoint for These Values…",
        run: () => commands.setBreakpoint(row, "values"),
      },
    ],
    [
      { label: bookmarks.on(row) ? "Remove Bookmark" : "Bookmark", keys: "B", run: () => bookmarks.toggle(row) },
      { label: "Write a Note…", keys: "N", run: () => commands.editNote(row) },
    ],
    [
      { label: "Details", keys: "Enter", run: commands.showDetails },
      { label: "Copy", keys: "Ctrl+C", run: commands.copy },
      { label: "Find…", keys: "Ctrl+F", run: commands.find },
    ],
  ];
}

export function filtersMenu(filtering: Filtering, { log, report }: Session): Groups {
  const { filters, vocabulary } = filtering;
  const save = (call: "saveQuery" | "saveRule") => (): void => {
    try {
      log[call](whereOf(pinDraft(filters, vocabulary))).catch(report);
    } catch (error) {
      report(error);
    }
  };
  return [
    [contextItem(filtering)],
    [
      { label: "Save as a Named Query…", run: save("saveQuery") },
      { label: "Save as a Highlight Rule…", run: save("saveRule") },
    ],
  ];
}
