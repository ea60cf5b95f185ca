// Shows what is changed, until it is put back.
import { type StatusBarItem, ThemeIcon, window } from "vscode";
import { withoutIcons } from "../labels.js";
import type { Change, Changes } from "./changes.js";
import { describeLevel } from "./set-level.js";

const describe = ({ level, before, target }: Change): string =>
  `${level} in ${target.name}, instead of ${describeLevel(before)}`;

/** A class by its own name, and a package whole. */
const shortName = (logger: string): string => /\.([A-Z][^.]*)$/.exec(logger)?.[1] ?? logger;

export function showChanges(item: StatusBarItem, changes: readonly Change[]): void {
  const [only] = changes;
  if (!only) return item.hide();
  const text = changes.length > 1 ? `${changes.length} log levels changed` : `${shortName(only.logger)}: ${only.level}`;
  item.text = `$(pulse) ${withoutIcons(text)}`;
  item.tooltip = [...changes.map((change) => `${change.logger}: ${describe(change)}`), "Click to put back"].join("\n");
  item.show();
}

/** Asks which to put back. One whose program is gone for good can be forgotten instead. */
export function pickChanges(changes: Changes): Promise<readonly Change[]> {
  const all = changes.all();
  const buttons = [{ iconPath: new ThemeIcon("close"), tooltip: "Forget, and leave the level as it is" }];
  const each = all.map((change) => ({
    label: withoutIcons(change.logger),
    detail: withoutIcons(describe(change)),
    chosen: [change],
    buttons,
  }));
  const box = window.createQuickPick<{ label: string; chosen: readonly Change[] }>();
  box.placeholder = "Put which level back?";
  box.items = all.length > 1 ? [{ label: "$(discard) All of Them", chosen: all }, ...each] : each;
  return new Promise((resolve) => {
    box.onDidTriggerItemButton(({ item }) => {
      changes.forget((change) => item.chosen.includes(change));
      box.hide();
    });
    box.onDidAccept(() => {
      resolve(box.selectedItems[0]?.chosen ?? []);
      box.hide();
    });
    box.onDidHide(() => {
      resolve([]);
      box.dispose();
    });
    box.show();
  });
}
