import type { Suppression } from "../../facts.js";
import { lineStartAt, withLineFeeds } from "../../line-index.js";
import type { Span } from "../../statement.js";
import { ignoredRules } from "../suppressions.js";
import type { Fault } from "./files.js";

/** A statement of a Gradle script, in Groovy or Kotlin. */
export interface Statement {
  /** Its text up to its block, with comments blanked. */
  readonly head: string;
  /** With its block. */
  readonly span: Span;
  readonly parent?: Statement;
}

export interface Script {
  readonly text: string;
  /** The text with comments blanked, and a line feed for each lone carriage return. */
  readonly code: string;
  /** In source order. None where there is a `fault`. */
  readonly statements: readonly Statement[];
  readonly fault?: Fault;
  readonly suppressions: readonly Suppression[];
}

const STRING = /"""[^]*?"""|'''[^]*?'''|"(?:\$\{[^}\n]*\}|\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/.source;
const STRING_OR_COMMENT = new RegExp(`${STRING}|//.*|/\\*[^]*?(?:\\*/|$)`, "g");
const TOKEN = new RegExp(`${STRING}|[\\w.]+|\\n|\\S`, "g");
const MAX_DEPTH = 64;

const UNPAIRED = "its brackets do not seem to pair up";

function split(code: string): Pick<Script, "statements" | "fault"> {
  const refuse = (offset: number, reason: string): ReturnType<typeof split> => ({
    statements: [],
    fault: { offset, reason },
  });
  type Open = { head: string; span: { start: number; end: number }; parent?: Open };
  const statements: Open[] = [];
  const blocks: Open[] = [];
  let current: Open | undefined;
  let brackets = 0;
  let previous = "";
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    const end = index + token.length;
    if (token === "\n") {
      // The body of an `if` without braces stays part of it.
      const goesOn = /^[,=+]$/.test(previous) || /^(else$|(else\s+)?if\s*\(.*\)$)/s.test(current?.head ?? "");
      if (brackets === 0 && !goesOn) current = undefined;
      continue;
    }
    previous = token;
    if (brackets === 0 && (token === ";" || token === "}")) {
      current = undefined;
      if (token === ";") continue;
      const closed = blocks.pop();
      if (!closed) return refuse(index, UNPAIRED);
      closed.span.end = end;
      continue;
    }
    if (!current) statements.push((current = { head: "", span: { start: index, end }, parent: blocks.at(-1) }));
    if (brackets === 0 && token === "{") {
      if (blocks.push(current) > MAX_DEPTH)
        return refuse(index, `its blocks are nested deeper than the limit of ${MAX_DEPTH}`);
      current = undefined;
      continue;
    }
    if ("([{".includes(token)) brackets++;
    else if (")]}".includes(token)) brackets--;
    current.span.end = end;
    current.head = code.slice(current.span.start, end);
  }
  if (brackets === 0 && blocks.length === 0) return { statements };
  return refuse((brackets === 0 ? blocks.at(-1) : current)?.span.start ?? 0, UNPAIRED);
}

export function parseScript(text: string): Script {
  const marks: { index: number; rest: string }[] = [];
  const code = withLineFeeds(text).replace(STRING_OR_COMMENT, (found: string, index: number) => {
    if (!found.startsWith("/")) return found;
    const rest = /^\/[/*]+\s*logwright-ignore\b(.*)/.exec(found)?.[1];
    if (rest !== undefined) marks.push({ index, rest });
    return found.replace(/[^\n]/g, " ");
  });
  const { statements, fault } = split(code);
  const suppressions = marks.flatMap(({ index, rest }) => {
    const start = lineStartAt(code, index);
    const followsCode = code.slice(start, index).trim() !== "";
    const span = followsCode ? { start, end: index } : statements.find((next) => next.span.start > index)?.span;
    return span ? [{ span, rules: ignoredRules(rest) }] : [];
  });
  return { text, code, statements, fault, suppressions };
}

/** The heads of the blocks around a statement, outermost first. */
export const blocksAround = ({ parent }: Statement): string[] => (parent ? [...blocksAround(parent), parent.head] : []);
