import { counted, countedOrNo, formatCount } from "../../util/numbers.js";
import { type Answer, clip, fit, paging, Refusal } from "../answer.js";
import type { Call } from "../asking.js";
import { pathInWorkspace, shownPath } from "../reach.js";
import type { Findings } from "../surroundings.js";

interface Input {
  readonly paths?: readonly string[];
  readonly offset?: number;
}

type Entry = Findings["entries"][number];

const PAGE_ROWS = 30;
const KINDS: readonly Entry["kind"][] = ["error", "warning", "not checked", "information", "hint"];

export async function checkFiles({ paths = [], offset = 0 }: Input, call: Call): Promise<Answer> {
  const { surroundings, signal } = call;
  const folders = surroundings.folders();
  if (folders.length === 0) throw new Refusal("No folder is open, so there is nothing to check.");
  const roots = paths.length > 0 ? await Promise.all(paths.map((path) => pathInWorkspace(folders, path))) : folders;
  call.report("checking");
  const { files, calls, unrecognised, advice, entries } = await surroundings.check(roots, signal);
  const byKind = KINDS.map((kind) => entries.filter((entry) => entry.kind === kind));
  const page = byKind.flat().slice(offset, offset + PAGE_ROWS);
  function write({ path, line, kind, message, rule, fix }: Entry, at: number): string {
    const file = page[at - 1]?.path === path ? "" : `${clip(shownPath(folders, path), 500)}\n`;
    const isRepeated = page[at - 1]?.message === message && page[at - 1]?.fix === fix;
    const text = `${clip(message, 400)}${rule ? ` [${rule}]` : ""}${fix ? ` Fix: ${clip(fix, 150)}` : ""}`;
    const what = `${kind}: ${isRepeated ? "the same" : text}`;
    return `${file}  ${line === undefined ? "" : `${line}: `}${what}`;
  }
  const data = fit(page, write);
  const counts = byKind.flatMap(({ length }, at) => (length > 0 ? `${KINDS[at]}: ${formatCount(length)}` : []));
  return {
    head: `Checked ${countedOrNo(calls, "logging call")} in ${countedOrNo(files, "file")}. ${counts.length > 0 ? `Found ${counts.join(", ")}.` : "No findings."}`,
    data,
    notes: advice ? [advice] : [],
    tail: [
      ...paging("findings", offset, data.length, entries.length),
      ...(unrecognised > 0
        ? [`Not checked: ${counted(unrecognised, "likely call")} on loggers that are not recognised.`]
        : []),
    ],
  };
}
