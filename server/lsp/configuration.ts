// Completion and Go to Definition in logging configurations.
import {
  CompletionItemKind,
  type CompletionList,
  type DefinitionLink,
  type Location,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { getLogger } from "../../shared/logger/root.js";
import { type Suggestion, suggestionsAt } from "../features/completion.js";
import { definitionsAt } from "../features/definition.js";
import type { Configuration } from "../project/configuration-files.js";
import { isConfiguration } from "../project/outlines.js";
import { pathOf, toRange } from "./conversions.js";
import type { Project } from "./project.js";

const log = getLogger("logwright.server");

export const TRIGGER_CHARACTERS = [".", "%", '"', "="];

const KINDS: Readonly<Record<Suggestion["kind"], CompletionItemKind>> = {
  package: CompletionItemKind.Module,
  class: CompletionItemKind.Class,
  group: CompletionItemKind.Folder,
  appender: CompletionItemKind.Reference,
  level: CompletionItemKind.EnumMember,
  word: CompletionItemKind.Keyword,
};

/** A source file is answered at once, since its own language server is asked at every dot. */
function inConfiguration<T>(
  project: Project,
  { textDocument, position }: TextDocumentPositionParams,
  feature: (configuration: Configuration, document: TextDocument, offset: number) => T | null,
): Promise<T | null> | null {
  const path = pathOf(textDocument);
  if (!project.isOpen(path) || !isConfiguration(path)) return null;
  const answer = project.inTurn(path, async ({ configurationOf }) => {
    const configuration = await configurationOf(path);
    if (!configuration) return null;
    const document = TextDocument.create(textDocument.uri, "", 0, configuration.text);
    return feature(configuration, document, document.offsetAt(position));
  });
  // The editor would show a failure on every keystroke.
  return answer.catch((error: unknown) => {
    log.error("Cannot read {}", path, error);
    return null;
  });
}

export async function completion(project: Project, params: TextDocumentPositionParams): Promise<CompletionList | null> {
  return inConfiguration(project, params, (configuration, document, offset) => {
    const found = suggestionsAt(configuration, offset);
    if (!found) return null;
    const range = toRange(document, found.span);
    const items = found.items.map(({ label, kind, detail }, index) => ({
      label,
      kind: KINDS[kind],
      detail,
      sortText: String(index).padStart(4, "0"),
      textEdit: { range, newText: label },
    }));
    return { isIncomplete: found.isPartial, items };
  });
}

export async function definition(
  project: Project,
  params: TextDocumentPositionParams,
  takesLinks: boolean,
): Promise<DefinitionLink[] | Location[] | null> {
  return inConfiguration(project, params, (configuration, document, offset) => {
    const found = definitionsAt(configuration, offset);
    if (!found?.places.length) return null;
    const locations = found.places.map(({ path, span }): Location => {
      const target = TextDocument.create(project.uriOf(path), "", 0, configuration.textOf(path) ?? "");
      return { uri: target.uri, range: toRange(target, span) };
    });
    if (!takesLinks) return locations;
    const originSelectionRange = toRange(document, found.span);
    return locations.map(({ uri, range }) => ({
      originSelectionRange,
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: range,
    }));
  });
}
