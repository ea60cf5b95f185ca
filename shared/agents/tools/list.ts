import { stat } from "node:fs/promises";
import { isNamedAsLog } from "../../logs/source/log-names.js";
import { isReallyInside } from "../../util/inside.js";
import { countedOrNo, formatCount } from "../../util/numbers.js";
import { type Answer, clip, fit, paging } from "../answer.js";
import type { Call } from "../asking.js";
import { filesBelow, shownPath } from "../reach.js";

const PAGE_ROWS = 30;
const MAX_SEARCHED = 200_000;

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["B", "KB", "MB", "GB"][power]}`;
}

/** The newest first. */
async function logFiles({ surroundings, signal }: Call, notes: string[]): Promise<string[]> {
  const folders = surroundings.folders();
  const found: { path: string; size: number; mtime: Date }[] = [];
  for (const folder of folders) {
    let searched = 0;
    for await (const path of filesBelow(folder, signal, (message) => notes.push(message))) {
      if (++searched > MAX_SEARCHED) {
        notes.push(`Only the first ${formatCount(MAX_SEARCHED)} files of ${folder} were searched.`);
        break;
      }
      const stats = isNamedAsLog(path) ? await stat(path).catch(() => undefined) : undefined;
      if (stats?.isFile() && (await isReallyInside(folders, path)))
        found.push({ path, size: stats.size, mtime: stats.mtime });
    }
  }
  return found
    .sort((left, right) => right.mtime.getTime() - left.mtime.getTime())
    .map(({ path, size, mtime }) => {
      return `${clip(shownPath(folders, path), 500)}\t${sizeText(size)}, changed ${mtime.toJSON().slice(0, 19)}Z`;
    });
}

export async function listLogs({ offset = 0 }: { offset?: number }, call: Call): Promise<Answer> {
  call.report("searching the workspace");
  const notes: string[] = [];
  const offered = call.surroundings.offered().map((log) => `${clip(log.name, 500)}\t${clip(log.description, 200)}`);
  const files = await logFiles(call, notes);
  const all = [...offered, ...files];
  const data = fit(all.slice(offset, offset + PAGE_ROWS), (row) => row);
  return {
    head: `Found ${countedOrNo(offered.length, "log")} that the user opened or allowed, and ${countedOrNo(files.length, "log file")} in the workspace. Pass the first column as "log".`,
    data,
    notes,
    tail: [
      ...paging("logs", offset, data.length, all.length),
      "Files were found by names such as *.log and *.jsonl, outside hidden folders and node_modules. Any other file, folder or archive of the workspace can be named too.",
    ],
  };
}
