// A record's values, to build a query from.
import { oneLine } from "../../ansi/strip.js";
import { notValue, onlyValue, trailOf, type Value, valuesOf } from "../../logs/browsing/values.js";
import type { Operator } from "../../logs/query/expression.js";
import { valueNumber } from "../../logs/query/keys.js";
import { writeComparison } from "../../logs/query/typing.js";
import { copy, follow, withSelected } from "../actions.js";
import { withCondition } from "../filters.js";
import { unquotedKey } from "../../logs/query/statistics/measure.js";
import { loadKeys, suggestInList, typedItems } from "../prompts/completion.js";
import { ask } from "../prompts/line.js";
import type { Controls } from "../state.js";
import type { Tab } from "../tab.js";
import { fit, paint, widest } from "../widgets.js";
import { type Action, menuPage } from "./menu.js";
import { closePages, openPage } from "./page.js";
import { showStatistics } from "./statistics.js";

function actionsOn(controls: Controls, tab: Tab): Action<Value>[] {
  const { state } = controls;
  function narrow(where: string): void {
    closePages(state);
    tab.change(withCondition(tab.filters, { where }));
  }
  const compared = (operator: Operator) => (item: Value) => {
    if (item.key === "level" || valueNumber(item.text) !== undefined)
      narrow(writeComparison(item.key, operator, item.text));
    else state.notice = "This value is not a number";
  };
  function toggleColumn({ key }: Value): void {
    const { columns = [] } = tab.look;
    closePages(state);
    tab.setLook({ columns: columns.includes(key) ? columns.filter((each) => each !== key) : [...columns, key] });
  }
  function countBy({ key }: Value): void {
    controls.memory.statistics = { by: [key], measures: [] };
    closePages(state);
    showStatistics(controls, tab);
  }
  return [
    {
      key: "return",
      hint: "only",
      help: "Keep only records with this value",
      onItem: (item) => narrow(onlyValue(item)),
    },
    { key: "!", hint: "hide", help: "Hide records with this value", onItem: (item) => narrow(notValue(item)) },
    {
      key: "*",
      hint: "follow",
      help: "All records with this value, whatever the filters",
      onItem: (item) =>
        follow(controls, tab, trailOf(item) ?? { label: item.key, text: item.text, where: onlyValue(item) }),
    },
    { key: "|", hint: "column", help: "Show this key as a column, or stop showing it", onItem: toggleColumn },
    { key: "S", hint: "count", help: "Count the records by this key", onItem: countBy },
    { key: "y", hint: "copy", help: "Copy the value", onItem: ({ text }) => void copy(controls, text) },
    { key: ">", hint: "at least", help: "Keep this number or level, and higher ones", onItem: compared(">=") },
    { key: "<", hint: "at most", help: "Keep this number or level, and lower ones", onItem: compared("<=") },
  ];
}

export function showValues(controls: Controls, tab: Tab): void {
  tab.setFollowing(() => false);
  withSelected(controls, tab, (row) => {
    // What is the record's own comes first.
    const values = valuesOf(row).sort((one, other) => Number(one.kind === "name") - Number(other.kind === "name"));
    const page = menuPage(controls.state, {
      title: () => `${paint.strong("Values")} of ${oneLine(row.message)}`,
      items: () => values,
      idOf: (item) => item,
      layOut(width) {
        const keys = Math.min(width >> 1, widest(values.map(({ key }) => oneLine(key))));
        return { row: ({ key, text }) => `${paint.accent(fit(oneLine(key), keys))}  ${oneLine(text)}` };
      },
      empty: () => "This record has only its text.",
      actions: actionsOn(controls, tab),
    });
    openPage(controls.state, page);
  });
}

export function askColumns(controls: Controls, tab: Tab): void {
  const loaded = loadKeys(tab);
  const names = (): string[] => loaded.keys.map(({ name }) => name);
  ask(controls, {
    label: () => "Columns",
    history: "keys",
    initial: tab.look.columns?.join(", "),
    ready: loaded.ready,
    suggest: (text, cursor) => suggestInList(names(), text, cursor),
    hints: () => ["Tab complete", "commas between keys"],
    accept(text) {
      const columns = typedItems(text).map(unquotedKey);
      const unknown = columns.filter((key) => !names().includes(key));
      if (unknown.length > 0) controls.state.notice = `No sampled record has ${unknown.join(" or ")}`;
      tab.setLook({ columns });
    },
  });
}
