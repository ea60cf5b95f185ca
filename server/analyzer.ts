import { lazy } from "../shared/lazy.js";
import type { Finding } from "./finding.js";
import { loadJava } from "./languages/java/front-end.js";
import type { Workspace } from "./project/workspace.js";
import type { Backend } from "./rules/dialect.js";
import { RULES } from "./rules/index.js";

export interface Analyzer {
  /** The findings in one file of the workspace, in source order. Rejects when the file cannot be read. */
  check(path: string): Promise<Finding[]>;
}

export function isCheckable(path: string): boolean {
  return /\.java$/i.test(path);
}

/** The whole analysis, for the language server and the command line alike. */
export function createAnalyzer(workspace: Workspace, backend?: Backend): Analyzer {
  const java = lazy(() => loadJava(workspace));
  return {
    async check(path) {
      const facts = (await java())(path, workspace.text(path));
      return RULES.flatMap(({ id, severity, check }) =>
        check(facts, { backend }).map((problem) => ({ ...problem, rule: id, severity })),
      ).sort((left, right) => left.span.start - right.span.start);
    },
  };
}
