// A rolling policy's `fileNamePattern`.
import { parsePattern } from "../../../../shared/pattern/parse.js";
import { type Conversion, conversionsOf, PatternError } from "../../../../shared/pattern/tree.js";
import { type Edit, insert, type Problem } from "../../../model/finding.js";
import { isSurelyBefore } from "../../build/versions.js";
import type { Libraries } from "../configuration.js";
import {
  dateFields,
  misleadingDateProblems,
  overlongDateProblem,
  refusedDateProblem,
  SIMPLE_DATE_FORMAT_LETTERS,
} from "../date-problems.js";
import { isLiteral, misspelt, rewrite } from "../spelling.js";
import { place, slice, type Traced, UNKNOWN } from "../traced.js";
import { zoneProblems } from "../zone-problems.js";

/** What a policy rolls by. A window numbers its files. */
export type Policy = "time" | "size and time" | "window";

const NO_START = "the appender does not start";

/** In a file's name, a backslash is a slash, and ")" is text. Nothing if it cannot be read. */
function tokensOf({ text }: Traced): Conversion[] | undefined {
  try {
    return conversionsOf(parsePattern(text.replace(/[\\)]/g, "/")));
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

const isAuxiliary = ({ text }: { text: string }): boolean => text.toLowerCase() === "aux";
const isPrimaryDate = ({ word, options }: Conversion): boolean => word === "d" && !options.slice(1).some(isAuxiliary);

/** logback compares the names of times that lie half a day, a week, a month and a year apart. These letters tell them apart. */
function periodProblem(format: Traced): Problem | undefined {
  const has = (letters: string): boolean => dateFields(format).some(({ letter }) => letters.includes(letter));
  if (has("Ssm")) return undefined;
  if (!has("HhKkadDEuFwWML"))
    return misspelt(format, `logback rolls at least once a month and "${format.text}" does not, so ${NO_START}.`);
  const apart = has("HhKk") ? ["Hka"] : has("dDEu") ? ["dDwWF", "MLDEuw", "yYEu"] : [];
  if (apart.every(has)) return undefined;
  return misspelt(format, `"${format.text}" gives different periods the same name, so ${NO_START}.`);
}

function dateTokenProblems(token: Conversion, pattern: Traced, libraries: Libraries): Problem[] {
  const [format, ...others] = token.options.map(({ start, end }) => slice(pattern, start, end));
  if (!format?.text || format.text.includes(UNKNOWN)) return [];
  const isOld = isSurelyBefore(libraries.logback, "1.3");
  const zones = others
    .filter((option) => !isAuxiliary(option))
    .flatMap((zone) => zoneProblems(zone, isOld ? "TimeZone" : "ZoneId", isOld ? "logback rolls by GMT" : NO_START));
  const refused =
    refusedDateProblem(format, SIMPLE_DATE_FORMAT_LETTERS, NO_START) ??
    (isOld ? undefined : overlongDateProblem(format, NO_START));
  if (refused) return [refused, ...zones];
  const misleading = misleadingDateProblems(format);
  const period =
    isPrimaryDate(token) && misleading.every(({ isLikely }) => isLikely) ? periodProblem(format) : undefined;
  // The likely slip is then the cause, and has the fix.
  return [...(period ? [{ ...period, fixes: misleading.flatMap(({ fixes }) => fixes) }] : misleading), ...zones];
}

/** Where an index goes: after the date, or else before the name's endings. */
export function indexInsertion(pattern: Traced): Edit | undefined {
  const tokens = tokensOf(pattern);
  if (!tokens || tokens.some(({ word }) => word === "i")) return undefined;
  const end =
    tokens.findLast(isPrimaryDate)?.end ?? /(?:\.(?:log|txt|json))?(?:\.(?:gz|zip|xz))?$/.exec(pattern.text)!.index;
  const isJoined = /^[\w({]/.test(pattern.text.slice(end));
  return end > 0 && !isJoined ? insert(pattern.origins[end - 1]!.end, ".%i") : undefined;
}

function missingTokenProblems(pattern: Traced, tokens: readonly Conversion[], policy: Policy): Problem[] {
  const lastUnknown = pattern.text.lastIndexOf(UNKNOWN);
  if (tokens.length === 0 && lastUnknown > pattern.text.lastIndexOf("/")) return [];
  // A variable before the first token is taken for a folder or a name. One after it may well hold the missing token.
  const isLikely = lastUnknown > (tokens[0]?.start ?? -1);
  const { span } = place(slice(pattern, tokens[0]?.start ?? pattern.text.slice(0, -1).lastIndexOf("/") + 1));
  if (policy !== "window" && !tokens.some(isPrimaryDate))
    return [{ span, message: `This file name has no %d to roll by, so ${NO_START}.`, fixes: [], isLikely }];
  if (policy === "time" || tokens.some(({ word }) => word === "i")) return [];
  const edit = indexInsertion(pattern);
  const fixes = edit ? [{ title: "Add %i", edits: [edit] }] : [];
  return [{ span, message: `This file name has no %i to number the files, so ${NO_START}.`, fixes, isLikely }];
}

export function fileNamePatternProblems(pattern: Traced, policy: Policy, libraries: Libraries = {}): Problem[] {
  // A build may fill in the whole name.
  if (!pattern.text.includes("%") && !isLiteral(pattern.text.replaceAll("_", ""))) return [];
  const tokens = tokensOf(pattern);
  if (!tokens) {
    if (pattern.text.includes(UNKNOWN)) return [];
    return [
      misspelt(
        slice(pattern, Math.max(pattern.text.indexOf("%"), 0)),
        `logback cannot read this file name's pattern, so ${NO_START}.`,
      ),
    ];
  }
  const unknown = tokens.filter(({ word }) => word !== "d" && word !== "i" && word !== "");
  if (unknown.length > 0)
    return unknown.map(({ word, wordStart }) => {
      const message = `A file name takes only %d and %i, so logback reports an error for %${word}.`;
      return rewrite(
        slice(pattern, wordStart, wordStart + word.length),
        message,
        /^(?:date|D)$/.test(word) ? "d" : word === "I" ? "i" : undefined,
      );
    });
  const stray = policy === "time" ? tokens.find(({ word }) => word === "i") : undefined;
  return [
    ...missingTokenProblems(pattern, tokens, policy),
    ...(stray
      ? [misspelt(slice(pattern, stray.start, stray.end), `%i needs a policy that rolls by size too, so ${NO_START}.`)]
      : []),
    ...tokens.filter(({ word }) => word === "d").flatMap((token) => dateTokenProblems(token, pattern, libraries)),
  ];
}
