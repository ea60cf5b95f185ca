import { basename } from "node:path";
import { writeWholeFile } from "../../util/whole-file.js";
import { createPrinter } from "../export/printer.js";
import { recordsOf } from "../parse/record.js";
import type { ExportFormat } from "./api.js";
import type { Match } from "./matches.js";

export const CANCELLED = "cancelled, and no file was written";

export interface ExportControls {
  readonly signal: AbortSignal;
  /** From 0 to 1. */
  readonly onProgress: (done: number) => void;
}

/** Writes the matching records to a file, a block at a time, and gives their number. */
export async function exportMatches(
  matches: readonly Match[],
  path: string,
  format: ExportFormat,
  { signal, onProgress }: ExportControls,
): Promise<number> {
  const total = matches.reduce((sum, { count }) => sum + count, 0);
  let written = 0;
  const { head, print, foot } = createPrinter(format, { colour: format === "html", title: basename(path) });
  await writeWholeFile(path, async (file) => {
    await file.appendFile(head);
    for (const { block, indexes, count } of matches.filter((match) => match.count > 0)) {
      if (signal.aborted) throw new Error(CANCELLED);
      await file.appendFile(recordsOf(block.open(), indexes).map(print).join(""));
      onProgress((written += count) / total);
    }
    await file.appendFile(foot);
  });
  return total;
}
