// The patterns of JBoss Log Manager, in which every word is one letter.
import type { Problem } from "../../../model/finding.js";
import {
  DATE_TIME_FORMATTER_LETTERS,
  misleadingDateProblems,
  refusedDateProblem,
  SIMPLE_DATE_FORMAT_LETTERS,
  strayDateLetters,
} from "../date-problems.js";
import { misspelt, rewrite } from "../spelling.js";
import { slice, type Traced, UNKNOWN } from "../traced.js";

const CONVERSION = /%(?:-?\d+)?(?:\.-?\d+)?(.)(?:\{([^}]*)\})?/dg;
const LETTERS = "cCdDeEFhHikKlLmMnNpPrstvxXz#$%";

/** logback's and Log4j's words, with the letter that does the same. */
const FOREIGN_WORDS = new Map(
  Object.entries({ date: "d", level: "p", logger: "c", thread: "t", msg: "s", message: "s", class: "C", method: "M", line: "L", ex: "e", exception: "e", mdc: "X" }), // prettier-ignore
);

function dateProblems(format: Traced, outcome: string): Problem[] {
  if (format.text === "" || format.text.includes(UNKNOWN)) return [];
  // Java has no names for formats.
  if (/^ISO8601$/.test(format.text))
    return [misspelt(format, `"ISO8601" is no date format, so ${outcome}.`, "yyyy-MM-dd HH:mm:ss,SSS")];
  const refused = refusedDateProblem(format, DATE_TIME_FORMATTER_LETTERS, outcome);
  return refused ? [refused] : misleadingDateProblems(format);
}

export function formatProblems(value: Traced, outcome: string): Problem[] {
  return [...value.text.matchAll(CONVERSION)].flatMap(({ 1: letter = "", indices }) => {
    const [start, end] = indices![1]!;
    const word = slice(value, start, start + /^[a-z]*/i.exec(value.text.slice(start))![0].length);
    const meant = FOREIGN_WORDS.get(word.text);
    if (meant) {
      const message = `Quarkus's words have one letter, so it reads %${word.text} as %${letter} and the text "${word.text.slice(1)}".`;
      return [rewrite(word, message, meant)];
    }
    if (letter === "d" && indices![2]) return dateProblems(slice(value, ...indices![2]), outcome);
    if (LETTERS.includes(letter) || value.text.slice(start, end + 1).includes(UNKNOWN)) return [];
    return [misspelt(slice(value, start, end), `%${letter} is not in Quarkus's formats, so ${outcome}.`)];
  });
}

/** All of a rotated file's suffix is a date format, but for a last `.gz` or `.zip`. */
export function suffixProblems(value: Traced, outcome: string): Problem[] {
  const format = slice(value, 0, value.text.search(/(?:\.gz|\.zip)?$/i));
  const refused = refusedDateProblem(format, SIMPLE_DATE_FORMAT_LETTERS, outcome);
  if (refused) return [refused];
  const seconds = strayDateLetters(format, SIMPLE_DATE_FORMAT_LETTERS.replace("sS", ""));
  return seconds
    ? [misspelt(seconds, `A file cannot rotate by the second, so ${outcome}.`)]
    : misleadingDateProblems(format);
}
