import type { Position } from "vscode-languageserver";
import type { CallResult } from "../../protocol/messages.js";
import { statementAt } from "../features/cursor.js";
import type { LogStatement } from "../model/statement.js";
import { toRange } from "./conversions.js";
import type { Project, Snapshot } from "./project.js";

/** Naming the loggers takes a second reading of the file, so it is done on request, and once for each text. */
const identified = new WeakMap<Snapshot, Promise<readonly LogStatement[]>>();

/** A statement of a snapshot, with its `identity` unless the text has changed since. */
export async function withIdentity(project: Project, snapshot: Snapshot, call: LogStatement): Promise<LogStatement> {
  const { path, analysis } = snapshot;
  const statements =
    identified.get(snapshot) ??
    project.inTurn(path, async ({ analyzer }) => {
      const { facts, context } = await analyzer.identify(path);
      return context.text === analysis.context.text ? (facts.statements ?? []) : [];
    });
  identified.set(snapshot, statements);
  return (await statements).find(({ span }) => span.start === call.span.start && span.end === call.span.end) ?? call;
}

export async function callAt(project: Project, snapshot: Snapshot, position: Position): Promise<CallResult> {
  const { document, analysis } = snapshot;
  const call = statementAt(analysis, document.offsetAt(position));
  if (!call) return null;
  const { span, level, identity } = await withIdentity(project, snapshot, call);
  return { range: toRange(document, span), level, logger: identity?.logger };
}
