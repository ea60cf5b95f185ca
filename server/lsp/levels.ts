// The hover that says whether a call prints, and the actions that turn it on.
import { basename } from "node:path";
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  CreateFile,
  type Location,
  type Position,
  TextDocumentEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { statementAt, touches } from "../features/cursor.js";
import { describeLevels } from "../features/level-hover.js";
import { type FileChange, turnOnOffers } from "../features/turn-on.js";
import { positionFinder } from "../model/line-index.js";
import type { Span } from "../model/statement.js";
import type { Answers } from "../project/levels/answers.js";
import { type Place, prose } from "../project/levels/setup.js";
import { withIdentity } from "./calls.js";
import { toRange } from "./conversions.js";
import type { Project, Snapshot } from "./project.js";

/** Shows an edit that was made in another file, which the person has yet to save. Its argument is a `Location`. */
export const SHOW_EDIT = "logwright.server.showEdit";

function linkTo({ path, span }: Place, { files, all }: Answers, project: Project): string {
  const line = positionFinder(files.text(path) ?? "")(span.start).line + 1;
  const isForTests = /[\\/]src[\\/]test[\\/]/.test(path) && all[0]?.program.scope === "test";
  const label = prose(`${isForTests ? "test/…/" : ""}${basename(path)}:${line}`);
  const target = project.uriOf(path).replace(/[()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `[${label}](${target}#L${line})`;
}

/** On the logger, the method and the message. The arguments are left to the language's own hover. */
export async function levelHover(
  project: Project,
  snapshot: Snapshot,
  position: Position,
): Promise<{ readonly span: Span; readonly markdown: string } | undefined> {
  const { path, document, analysis } = snapshot;
  const offset = document.offsetAt(position);
  const call = statementAt(analysis, offset);
  if (!call?.level || call.fluent === "unfinished" || !/\.(?:java|kt)$/i.test(path)) return undefined;
  const head = { start: call.span.start, end: Math.max(call.span.start, call.message.span.start) };
  const texts = call.message.variants.flat().flatMap((part) => (part.kind === "text" ? part.span : []));
  const span = [...texts, head].find((each) => touches(each, offset));
  if (!span) return undefined;
  const statement = await withIdentity(project, snapshot, call);
  const markdown = await project.inTurn(undefined, async ({ askLevels }) => {
    const answers = await askLevels(path, statement);
    return answers && describeLevels(answers, (place) => linkTo(place, answers, project));
  });
  return markdown === undefined ? undefined : { span, markdown };
}

function toEdit(project: Project, changes: readonly FileChange[]): [WorkspaceEdit, Location] {
  const files = changes.map(({ path, text, edits }) => {
    const document = TextDocument.create(project.uriOf(path), "", 0, text ?? "");
    const textEdits = edits.map((edit) => ({ range: toRange(document, edit.span), newText: edit.text }));
    return { uri: document.uri, isNew: text === undefined, textEdits };
  });
  const { range, newText } = files[0]!.textEdits[0]!;
  const start = /^[\r\n]/.test(newText) ? { line: range.start.line + 1, character: 0 } : range.start;
  const shown = { uri: files[0]!.uri, range: { start, end: start } };
  if (!files.some(({ isNew }) => isNew))
    return [{ changes: Object.fromEntries(files.map(({ uri, textEdits }) => [uri, textEdits])) }, shown];
  const documentChanges = files.flatMap(({ uri, isNew, textEdits }) => [
    ...(isNew ? [CreateFile.create(uri)] : []),
    TextDocumentEdit.create({ uri, version: null }, textEdits),
  ]);
  return [{ documentChanges }, shown];
}

export async function turnOnActions(
  project: Project,
  snapshot: Snapshot,
  position: Position,
  client: ClientCapabilities,
): Promise<CodeAction[]> {
  const { path, document, analysis } = snapshot;
  const call =
    statementAt(analysis, document.offsetAt(position)) ??
    analysis.facts.statements?.find(({ span }) => document.positionAt(span.start).line === position.line);
  if (!call?.level || !/\.(?:java|kt)$/i.test(path)) return [];
  const statement = await withIdentity(project, snapshot, call);
  const offers = await project.inTurn(undefined, async ({ askLevels }) => {
    const answers = await askLevels(path, statement);
    return answers ? turnOnOffers(answers, (texts) => askLevels(path, statement, texts)) : [];
  });
  const canCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes("create") === true;
  return offers
    .filter(({ changes }) => canCreate || changes.every(({ text }) => text !== undefined))
    .map(({ title, changes }) => {
      const [edit, shown] = toEdit(project, changes);
      const command = client.window?.showDocument?.support
        ? { title, command: SHOW_EDIT, arguments: [shown] }
        : undefined;
      return { title, kind: CodeActionKind.QuickFix, edit, command };
    });
}
