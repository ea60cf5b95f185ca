import { setTimeout as delay } from "node:timers/promises";
import { Hover, type HoverProvider, MarkdownString } from "vscode";
import { counted } from "../../shared/util/numbers.js";
import type { OpenSource } from "../sources/registry.js";
import { type Calls, MAX_SOURCES } from "./calls.js";
import { sumText } from "./sum-text.js";
import { type Sum, type Summing, sumUp } from "./sum-up.js";
import type { SourceUse } from "./uses.js";

/** The counting goes on after this, for the next hover. */
const PATIENCE_MS = 400;

interface Counting extends Summing {
  readonly key: string;
  /** What the call had printed when it began. It changes as the log grows, and when an argument is renamed. */
  readonly printed: string;
  /** The last whole sum, which is shown while a growing log is counted again. */
  readonly earlier?: Readonly<Sum>;
}

/** Log text goes only into code blocks, each line after a name, so none can end its block and be read as Markdown or a link. */
function sectionOf(use: SourceUse, sum: Readonly<Sum> | undefined): MarkdownString {
  const { caption, latest, figures, notes } = sumText(use, use.source.name, sum);
  const section = new MarkdownString().appendText(caption);
  if (figures.length > 0) section.appendCodeblock(figures.join("\n"), "text");
  if (figures.length > 0 && latest.length > 0) section.appendText("Latest");
  if (latest.length > 0) section.appendCodeblock(latest.join("\n"), "text");
  return notes.length > 0 ? section.appendText(notes.join("\n")) : section;
}

/** Sums up a call's values in each of the newest logs that have it. A log is counted for one call at a time. */
export function valuesHover(calls: Calls): HoverProvider {
  const countings = new WeakMap<OpenSource, Counting>();

  function countingOf({ source, key, count, latest }: SourceUse): Counting {
    const printed = JSON.stringify([count, latest]);
    const last = countings.get(source);
    if (last?.key === key && (last.printed === printed || !last.sum.isDone)) return last;
    last?.cancel();
    const counting = {
      ...sumUp(source.log, key),
      key,
      printed,
      earlier: last?.key === key ? last.sum : undefined,
    };
    countings.set(source, counting);
    return counting;
  }

  async function sumOf(use: SourceUse): Promise<Readonly<Sum> | undefined> {
    if (use.count === 1) return undefined;
    const { sum, finished, earlier } = countingOf(use);
    await Promise.race([finished, delay(PATIENCE_MS)]);
    return sum.isDone ? sum : (earlier ?? sum);
  }

  return {
    async provideHover(document, position) {
      const call = (await calls.in(document)).findLast(({ range }) => range.contains(position));
      if (!call) return undefined;
      const shown = call.uses.slice(0, MAX_SOURCES);
      const sections = await Promise.all(shown.map(async (use) => sectionOf(use, await sumOf(use))));
      const others = call.uses.length - shown.length;
      if (others > 0) sections.push(new MarkdownString().appendText(`and in ${counted(others, "older log")}`));
      for (const section of sections.slice(0, -1)) section.appendMarkdown("\n\n---\n");
      return new Hover(sections, call.range);
    },
  };
}
