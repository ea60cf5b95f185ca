import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { FindingsParams } from "../../protocol/messages.js";
import type { Findings } from "../../shared/agents/surroundings.js";
import { type Checker, findingsIn } from "../check/findings.js";
import { checkFile } from "../check/job.js";
import type { Project } from "./project.js";

/** With unsaved text and the editor's settings. Nothing is published. */
export async function findings(project: Project, params: FindingsParams, token: CancellationToken): Promise<Findings> {
  const { workspace, settings } = await project.inTurn(undefined, async (engine) => engine);
  const check: Checker["check"] = (path) => project.inTurn(path, ({ analyzer }) => checkFile(analyzer, path));
  return findingsIn({ workspace, settings, check, isExcluded: (path) => project.isExcluded(path) }, params, () => {
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled");
  });
}
