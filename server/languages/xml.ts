import { Tokenizer } from "htmlparser2";
import { countWhile } from "../../shared/search.js";
import type { Suppression } from "../facts.js";
import type { Span } from "../statement.js";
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
  /** False when tags do not pair up, as while one is being typed. */
  readonly isBalanced: boolean;
}

/** A run of plain text, or one entity. */
interface Piece extends Span {
  readonly value: string;
}

interface OpenElement extends XmlElement {
  readonly span: { start: number; end: number };
  readonly attributes: XmlAttribute[];
  readonly children: XmlElement[];
  readonly pieces: Piece[];
}

/** Where two pieces meet, a start belongs to the later and an end to the earlier. */
function sourceOffset(pieces: readonly Piece[], offset: number, side: "start" | "end"): number | undefined {
  let rest = offset;
  for (const { value, start, end } of pieces) {
    if (rest < value.length) return start + rest;
    if (rest === value.length && side === "end") return end;
    rest -= value.length;
  }
  return pieces.at(-1)?.end;
}

function joined(pieces: readonly Piece[], emptyAt: number): XmlValue {
  const value = pieces.map((piece) => piece.value).join("");
  const spanOf = (from: number, to: number): Span => {
    const start = sourceOffset(pieces, from, "start") ?? emptyAt;
    return { start, end: to > from ? (sourceOffset(pieces, to, "end") ?? start) : start };
  };
  return { value, span: spanOf(0, value.length), spanOf };
}

function trimmed(whole: XmlValue): XmlValue {
  const value = whole.value.trim();
  const lead = whole.value.indexOf(value);
  const spanOf = (start: number, end: number): Span => whole.spanOf(lead + start, lead + end);
  return { value, span: spanOf(0, value.length), spanOf };
}

/** Never throws. Only the five predefined entities and numeric references are decoded; a DTD is not read. */
export function parseXml(text: string): XmlDocument {
  const elements: XmlElement[] = [];
  const comments: Span[] = [];
  const open: OpenElement[] = [];
  let isBalanced = true;
  let attributeName: Span = { start: 0, end: 0 };
  let attributePieces: Piece[] = [];

  const plain = (start: number, end: number): Piece => ({ value: text.slice(start, end), start, end });
  const entity = (codePoint: number, start: number): Piece => ({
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
        const pieces: Piece[] = [];
        let ownText: XmlValue | undefined;
        const element: OpenElement = {
          name: text.slice(start, end),
          nameSpan: { start, end },
          span: { start: start - 1, end },
          attributes: [],
          children: [],
          parent,
          pieces,
          get text() {
            return (ownText ??= trimmed(joined(pieces, end)));
          },
        };
        parent?.children.push(element);
        elements.push(element);
        open.push(element);
      },
      onattribname(start, end) {
        attributeName = { start, end };
        attributePieces = [];
      },
      onattribdata: (start, end) => attributePieces.push(plain(start, end)),
      onattribentity: (codePoint) =>
        attributePieces.push(entity(codePoint, text.indexOf("&", attributePieces.at(-1)?.end ?? attributeName.end))),
      onattribend(_quote, end) {
        const name = text.slice(attributeName.start, attributeName.end);
        open.at(-1)?.attributes.push({ name, nameSpan: attributeName, ...joined(attributePieces, end - 1) });
      },
      onselfclosingtag: (end) => closeFrom(open.length - 1, end + 1),
      onclosetag(start, end) {
        const name = text.slice(start, end);
        const depth = open.findLastIndex((element) => element.name === name);
        if (depth < 0 || depth !== open.length - 1) isBalanced = false;
        if (depth >= 0) closeFrom(depth, text.indexOf(">", end) + 1 || text.length);
      },
      ontext: (start, end) => open.at(-1)?.pieces.push(plain(start, end)),
      ontextentity: (codePoint, end) => open.at(-1)?.pieces.push(entity(codePoint, text.lastIndexOf("&", end - 1))),
      oncdata: (start, end, closer) => open.at(-1)?.pieces.push(plain(start, end - closer)),
      oncomment: (start, end) => comments.push({ start: start - "<!--".length, end: Math.min(end + 1, text.length) }),
      onopentagend: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(text);
  tokenizer.end();
  if (open.length > 0) isBalanced = false;
  closeFrom(0, text.length);
  return { root: elements[0], elements, comments, isBalanced };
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
