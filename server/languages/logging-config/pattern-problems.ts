import { parsePattern } from "../../../shared/pattern/parse.js";
import {
  type Conversion,
  conversionsOf,
  type Dialect,
  type Pattern,
  PatternError,
} from "../../../shared/pattern/tree.js";
import { isComposite, meaningOf, wordsOf } from "../../../shared/pattern/words.js";
import type { Problem } from "../../model/finding.js";
import { contains } from "../../model/statement.js";
import type { DeclaredPattern } from "./configuration.js";
import { absentWordProblem } from "./absent-words.js";
import { dateProblems } from "./date-problems.js";
import { misspelt, nearest, rewrite } from "./spelling.js";
import { slice, type Traced, UNKNOWN } from "./traced.js";

/** By the character at which the pattern stops making sense. */
const SYNTAX: Readonly<Record<Dialect, Readonly<Record<string, { message: string; escaped?: string }>>>> = {
  logback: {
    ")": { message: 'This ")" closes no group, so logback drops it and the rest of the pattern.', escaped: "\\)" },
    "(": { message: 'This "(" is never closed, so logback refuses the pattern and prints nothing.' },
    "{": { message: 'This "{", or a quote in it, is never closed, so logback refuses the pattern and prints nothing.' },
    "%": { message: 'No conversion word follows this "%", so logback refuses the pattern.', escaped: "\\%" },
    "\\": { message: "logback has no such escape, so it refuses the pattern and prints nothing." },
  },
  log4j2: {
    "{": { message: 'This "{" is never closed, so Log4j 2 does not read what follows as an option.' },
    "%": { message: 'No conversion word follows this "%", so Log4j 2 reports an error at start-up.', escaped: "%%" },
  },
};

/** Respells, at the same length, the odd widths and the last `%` that the library lets pass. */
export function tolerated(text: string, dialect: Dialect): string {
  if (dialect === "logback") return text.replace(/(?<=%)\+(?=\d)/g, "0");
  return text.replace(/%%|%[-\d.]*(?=\}|$)|%--+|%-(?!\d)/g, (written, at: number) => {
    if (written === "%%") return written;
    const isLast = (text[at + written.length] ?? "}") === "}";
    return isLast ? written.replace("%", "％") : "%-".padEnd(written.length, "0").replace(/^%-$/, "%1");
  });
}

/** Reads on past each stray character, so that one does not hide the next. */
function parse({ value, dialect, span }: DeclaredPattern): { tree: Pattern; problems: Problem[] } {
  const problems: Problem[] = [];
  let text = tolerated(value.text, dialect);
  for (;;) {
    try {
      return { tree: parsePattern(text, dialect), problems };
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      const { start, end } = error;
      const character = text[start] ?? "";
      const fault = SYNTAX[dialect][character];
      // What is unknown may hold the missing part.
      if (!fault || text.includes(UNKNOWN)) return { tree: [], problems };
      // How a backslash is written in a property depends on logback's version.
      const canEscape = end === start + 1 && (dialect === "log4j2" || contains(span, value.origins[start]!));
      // logback 1.2 refuses `\)` right after a group, and then prints nothing at all.
      const followsGroup = character === ")" && /(?<!\\)\)$/.test(text.slice(0, start));
      const escaped = canEscape && !followsGroup ? fault.escaped : undefined;
      const problem = rewrite(slice(value, start, end), fault.message, escaped);
      problems.push({ ...problem, fixes: problem.fixes.map((fix) => ({ ...fix, isAutomatic: character === ")" })) });
      if (!fault.escaped) return { tree: [], problems };
      text = `${text.slice(0, start)} ${text.slice(start + 1)}`;
    }
  }
}

/** logback reads the character after a group's ")" as text, even a "%". Empty braces in between prevent that. */
function afterGroupProblems(conversions: readonly Conversion[], { value, dialect }: DeclaredPattern): Problem[] {
  if (dialect !== "logback") return [];
  const groupEnds = new Set(conversions.map(({ end }) => end).filter((end) => value.text[end - 1] === ")"));
  return conversions
    .filter(({ start }) => groupEnds.has(start))
    .map(({ start, word }) => {
      const message = `A "%" right after a group's ")" is text to logback, so it prints "%${word}" as it is.`;
      return rewrite(slice(value, start, start + 1), message, "{}%");
    });
}

function logbackProblem(node: Conversion, word: Traced, pattern: DeclaredPattern): Problem | undefined {
  const { customWords } = pattern;
  const meaning = meaningOf(word.text, "logback");
  if (customWords === "any" || customWords.includes(word.text) || word.text === "BARE") return undefined;
  const outcome = `so logback prints %PARSER_ERROR[${word.text}] in its place`;
  if (!meaning) {
    const meant = nearest(word.text, [...wordsOf("logback"), ...customWords]);
    return misspelt(word, `%${word.text} is not a conversion word, ${outcome}.`, meant);
  }
  const absent = absentWordProblem(word, pattern, outcome);
  if (absent) return absent;
  if (node.children && !isComposite(meaning))
    return misspelt(word, `%${word.text} takes no group, ${outcome}. Parentheses after it are written \\( and \\).`);
  const [length] = meaning === "logger" || meaning === "class" ? node.options : [];
  if (length && !/^[+-]?\d*$|\uFFFC/.test(length.text)) {
    const message = `"${length.text}" is not a length, so logback prints the whole name.`;
    // Log4j 2's `{1.}` shortens each package to a letter, as logback's `{1}` does.
    return rewrite(slice(pattern.value, length.start, length.end), message, length.text === "1." ? "1" : undefined);
  }
  if (meaning === "replace" && node.options.length < 2 && !node.options[0]?.text.includes(UNKNOWN))
    return misspelt(word, "%replace needs a regular expression and a replacement, so logback replaces nothing.");
  return undefined;
}

/** Any jar may bring Log4j 2 a word, so only a slip for a known one is reported. */
function log4jProblem(node: Conversion, word: Traced, { customWords }: DeclaredPattern): Problem | undefined {
  const meaning = meaningOf(node.word, "log4j2");
  if (meaning && word.text === node.word) {
    const lacksPattern = isComposite(meaning) && meaning !== "brackets" && !node.children;
    const message = `%${word.text} needs a pattern in braces, so Log4j 2 has nothing to apply it to.`;
    return lacksPattern ? misspelt(word, message) : undefined;
  }
  const meant = customWords === "any" ? undefined : nearest(word.text, wordsOf("log4j2"));
  // `%threads` is `%thread` and an "s", and may be meant so.
  if (meant === undefined || word.text.startsWith(meant) || word.text.length < 3) return undefined;
  const outcome = meaning
    ? `reads it as %${node.word} and the text "${word.text.slice(node.word.length)}"`
    : "prints it as text";
  return misspelt(word, `%${word.text} is not a conversion word, so Log4j 2 ${outcome}.`, meant);
}

function conversionProblems(node: Conversion, pattern: DeclaredPattern): Problem[] {
  const { value, dialect, customWords } = pattern;
  const end = node.wordStart + /^[\p{L}\d_]*/u.exec(value.text.slice(node.wordStart))![0].length;
  if (node.word === "" || value.text[end] === UNKNOWN) return [];
  const word = slice(value, node.wordStart, end);
  const isRedefined = customWords !== "any" && customWords.includes(word.text);
  const isDate = meaningOf(word.text, dialect) === "date" && !isRedefined;
  const problem = (dialect === "logback" ? logbackProblem : log4jProblem)(node, word, pattern);
  if (problem) return [problem];
  return isDate ? dateProblems(node, pattern) : [];
}

/** What the pattern's library refuses or misreads. */
export function patternProblems(pattern: DeclaredPattern): Problem[] {
  const { tree, problems } = parse(pattern);
  const conversions = conversionsOf(tree);
  return [
    ...problems,
    ...conversions.flatMap((node) => conversionProblems(node, pattern)),
    ...afterGroupProblems(conversions, pattern),
  ];
}
