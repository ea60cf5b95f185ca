import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Hover,
  MarkupKind,
  type Position,
  type SemanticTokens,
  SemanticTokensBuilder,
  SemanticTokenTypes,
} from "vscode-languageserver";
import type { PlaceholdersParams } from "../../protocol/messages.js";
import { highlightsAt } from "../features/highlights.js";
import { previewAt } from "../features/hover.js";
import { placeholdersIn } from "../features/placeholders.js";
import { toRange } from "./conversions.js";
import { levelHover } from "./levels.js";
import type { Project, Snapshot } from "./project.js";

export const TOKEN_LEGEND = { tokenTypes: [SemanticTokenTypes.parameter], tokenModifiers: [] };

export function placeholders({ document, analysis }: Snapshot): PlaceholdersParams {
  return {
    uri: document.uri,
    version: document.version,
    placeholders: placeholdersIn(analysis).map(({ span, argument }) => ({
      range: toRange(document, span),
      argument: argument && toRange(document, argument),
    })),
  };
}

export function semanticTokens(snapshot: Snapshot): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { start, end } of placeholders(snapshot).placeholders.map(({ range }) => range)) {
    if (start.line === end.line) builder.push(start.line, start.character, end.character - start.character, 0, 0);
  }
  return { data: builder.build().data };
}

/** Null, never an empty list, which would keep the editor from asking the language's own server. */
export function highlights({ document, analysis }: Snapshot, position: Position): DocumentHighlight[] | null {
  const spans = highlightsAt(analysis, document.offsetAt(position));
  return spans.length > 0
    ? spans.map((span) => ({ range: toRange(document, span), kind: DocumentHighlightKind.Read }))
    : null;
}

/** In a fence that the text cannot close, so that a message is never read as Markdown. */
function verbatim(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export async function hover(project: Project, snapshot: Snapshot, position: Position): Promise<Hover | null> {
  const { document, analysis } = snapshot;
  const preview = previewAt(analysis, document.offsetAt(position));
  const level = await levelHover(project, snapshot, position);
  const span = preview?.span ?? level?.span;
  if (!span) return null;
  const outputs = preview?.outputs.map(({ caption, text }) => `${caption}:\n${verbatim(text)}`) ?? [];
  const value = [outputs.join("\n\n"), level?.markdown].filter(Boolean).join("\n\n---\n\n");
  return { range: toRange(document, span), contents: { kind: MarkupKind.Markdown, value } };
}
