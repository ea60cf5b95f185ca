import { Tokenizer } from "htmlparser2";
import { countWhile } from "../../shared/util/search.js";
import type { LoggingFacts, Suppression } from "../model/facts.js";
import type { Span } from "../model/statement.js";
import { ignoredRules } from "./suppressions.js";

/** Decoded text, with the way back to its source. */
export interface XmlValue {
  readonly value: string;
  readonly span: Span;
  /** Where `value.slice(start, end)` is written. */
  readonly spanOf: (start: number, end: number) => Span;
}

/** Its `span` is that of the value, inside the quotes. */
export interface XmlAttribute extends XmlValue {
  readonly name: string;
  readonly nameSpan: Span;
}

export interface XmlElement {
  /** As written, with any prefix. */
  readonly name: string;
  readonly nameSpan: Span;
  /** From its start tag through its end tag. */
  readonly span: Span;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  readonly parent?: XmlElement;
  /** Its own text and CDATA, trimmed. */
  readonly text: XmlValue;
}

export interface XmlDocument {
  readonly root?: XmlElement;
  /** All of them in source order, so that no caller needs to recurse. */
  readonly elements: readonly XmlElement[];
  readonly comments: readonly Span[];
  /** The first place where tags do not pair up. */
  readonly fault?: { readonly span: Span; readonly reason: string };
}

/** A run of plain text, or one entity. */
interface TextRun extends Span {
  readonly value: string;
}

class OpenElement implements XmlElement {
  readonly name: string;
  readonly nameSpan: Span;
  readonly span: { start: number; end: number };
  readonly parent?: XmlElement;
  readonly attributes: XmlAttribute[] = [];
  readonly children: XmlElement[] = [];
  readonly runs: TextRun[] = [];
  #text: XmlValue | undefined;

  constructor(name: string, nameSpan: Span, parent: XmlElement | undefined) {
    this.name = name;
    this.nameSpan = nameSpan;
    this.span = { start: nameSpan.start - 1, end: nameSpan.end };
    this.parent = parent;
  }

  get text(): XmlValue {
    return (this.#text ??= trimmed(joined(this.runs, this.nameSpan.end)));
  }
}

function joined(runs: readonly TextRun[], emptyAt: number): XmlValue {
  let value = "";
  const ends = runs.map((run) => (value += run.value).length);
  /** Where two runs meet, a start belongs to the later and an end to the earlier. */
  function sourceOffset(offset: number, side: "start" | "end"): number {
    const index = countWhile(ends.length, (at) => (side === "start" ? ends[at]! <= offset : ends[at]! < offset));
    const run = runs[index];
    if (!run) return runs.at(-1)?.end ?? emptyAt;
    return offset === ends[index] ? run.end : run.start + offset - (ends[index - 1] ?? 0);
  }
  const spanOf = (from: number, to: number): Span => {
    const start = sourceOffset(from, "start");
    return { start, end: to > from ? sourceOffset(to, "end") : start };
  };
  return { value, span: spanOf(0, value.length), spanOf };
}

function trimmed(whole: XmlValue): XmlValue {
  const value = whole.value.trim();
  const lead = whole.value.indexOf(value);
  const spanOf = (start: number, end: number): Span => whole.spanOf(lead + start, lead + end);
  return { value, span: spanOf(0, value.length), spanOf };
}

/** The tokenizer would end a DTD at its first `>`, and take the markup in an entity's value for the document's. */
function withoutDtd(text: string): string {
  const start = text.indexOf("<!DOCTYPE");
  const dtd = start < 0 ? undefined : /^[^[>]*\[[^]*?\]\s*>/.exec(text.slice(start))?.[0];
  return dtd ? text.slice(0, start) + " ".repeat(dtd.length) + text.slice(start + dtd.length) : text;
}

const neverClosed = ({ name, nameSpan }: XmlElement): XmlDocument["fault"] => ({
  span: nameSpan,
  reason: `<${name}> is never closed`,
});

/** Why an end tag does not close the innermost of the `open` elements. */
function misplacedEnd(name: string, span: Span, open: readonly XmlElement[]): XmlDocument["fault"] {
  const innermost = open.at(-1);
  if (!innermost) return { span, reason: `</${name}> has no start tag` };
  const closesOuter = open.some((element) => element.name === name);
  return closesOuter ? neverClosed(innermost) : { span, reason: `</${name}> does not match <${innermost.name}>` };
}

/** Never throws. Only the five predefined entities and numeric references are decoded; a DTD is not read. */
export function parseXml(text: string): XmlDocument {
  const elements: XmlElement[] = [];
  const comments: Span[] = [];
  const open: OpenElement[] = [];
  let fault: XmlDocument["fault"];
  let attributeName: Span = { start: 0, end: 0 };
  let attributeRuns: TextRun[] = [];

  const plain = (start: number, end: number): TextRun => ({ value: text.slice(start, end), start, end });
  const entity = (codePoint: number, start: number): TextRun => ({
    value: String.fromCodePoint(codePoint),
    start,
    end: text.indexOf(";", start) + 1,
  });
  const closeFrom = (depth: number, end: number): void => {
    for (const element of open.splice(depth)) element.span.end = end;
  };
  const ignore = (): void => {};

  const tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: true },
    {
      onopentagname(start, end) {
        const parent = open.at(-1);
        const element = new OpenElement(text.slice(start, end), { start, end }, parent);
        parent?.children.push(element);
        elements.push(element);
        open.push(element);
      },
      onattribname(start, end) {
        attributeName = { start, end };
        attributeRuns = [];
      },
      onattribdata: (start, end) => attributeRuns.push(plain(start, end)),
      onattribentity: (codePoint) =>
        attributeRuns.push(entity(codePoint, text.indexOf("&", attributeRuns.at(-1)?.end ?? attributeName.end))),
      onattribend(_quote, end) {
        const name = text.slice(attributeName.start, attributeName.end);
        open.at(-1)?.attributes.push({ name, nameSpan: attributeName, ...joined(attributeRuns, end - 1) });
      },
      onselfclosingtag: (end) => closeFrom(open.length - 1, end + 1),
      onclosetag(start, end) {
        const name = text.slice(start, end);
        if (open.at(-1)?.name === name) closeFrom(open.length - 1, text.indexOf(">", end) + 1 || text.length);
        else fault ??= misplacedEnd(name, { start, end }, open);
      },
      ontext: (start, end) => open.at(-1)?.runs.push(plain(start, end)),
      ontextentity: (codePoint, end) => open.at(-1)?.runs.push(entity(codePoint, text.lastIndexOf("&", end - 1))),
      oncdata: (start, end, closer) => open.at(-1)?.runs.push(plain(start, end - closer)),
      oncomment: (start, end) => comments.push({ start: start - "<!--".length, end: Math.min(end + 1, text.length) }),
      onopentagend: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(withoutDtd(text));
  tokenizer.end();
  if (open.length > 0) fault ??= neverClosed(open.at(-1)!);
  closeFrom(0, text.length);
  return { root: elements[0], elements, comments, fault };
}

/** Velocity's, Jinja's, ERB's and FreeMarker's, whose branches may each hold half of a pair. */
export const TEMPLATE_DIRECTIVE = /^[ \t]*#(?:if|foreach)\b|\{%[-\s]|<[%#]/m;

/** What to say of a document whose tags do not pair up. */
export function xmlFaults({ fault }: XmlDocument, text: string): Pick<LoggingFacts, "configProblems" | "notices"> {
  if (!fault) return {};
  const { span, reason } = fault;
  if (TEMPLATE_DIRECTIVE.test(text))
    return { notices: [{ span, message: `This file is taken for a template and is not checked: ${reason}.` }] };
  const message = `This is not well-formed XML: ${reason}. Nothing else in the file is checked.`;
  return { configProblems: [{ span, message, fixes: [], isSyntaxError: true }] };
}

/** `<!-- logwright-ignore RULE -->` silences the next element. */
export function xmlSuppressions({ elements, comments }: XmlDocument, text: string): Suppression[] {
  return comments.flatMap(({ start, end }) => {
    const rest = /^<!--\s*logwright-ignore\b(.*)/s.exec(text.slice(start, end))?.[1];
    if (rest === undefined) return [];
    const next = elements[countWhile(elements.length, (index) => elements[index]!.span.start < end)];
    return next ? [{ span: next.span, rules: ignoredRules(rest) }] : [];
  });
}
