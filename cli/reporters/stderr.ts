import type { Failure, FileReport } from "../../server/check-job.js";
import type { CheckReport } from "../../server/check-paths.js";
import { distinctBy } from "../../server/distinct.js";
import { positionFinder } from "../../server/line-index.js";
import { printable } from "./code-frame.js";
import { displayPath } from "./places.js";

/** A folder of bundles must not bury the findings. */
const MAX_NOTICES = 10;

const describe = ({ path, position, reason }: Failure): string =>
  `${displayPath(path)}${position ? `:${position.line + 1}:${position.character + 1}` : ""}: ${reason}`;

/** The first of each kind in a file. */
function noticeLines({ path, text, notices }: FileReport): string[] {
  if (notices.length === 0) return [];
  const positionAt = positionFinder(text);
  return distinctBy(notices, ({ message }) => message).map(({ span, message }) =>
    describe({ path, position: positionAt(span.start), reason: `notice: ${message}` }),
  );
}

/** What was not checked, which goes to standard error in every format. */
export function stderrReport({ files, failures }: CheckReport): string {
  const notices = files.flatMap(noticeLines).slice(0, MAX_NOTICES);
  const unlisted = files.reduce((count, file) => count + file.notices.length, 0) - notices.length;
  const more = unlisted > 0 ? [`and ${unlisted} more such, which --format sarif lists`] : [];
  return [...notices, ...more, ...failures.map(describe)].map((line) => `logwright: ${printable(line)}\n`).join("");
}
