// "Does this call print?", for each way in which its file can be run.
import type { Backend } from "../../model/settings.js";
import type { LogStatement } from "../../model/statement.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isInside } from "../modules.js";
import { createFiles, type Files } from "../outlines.js";
import { type Call, decide, type Decision } from "./decide.js";
import { createProgramFinder, resourcesOf } from "./programs.js";
import { type Run, runsOf } from "./runs.js";

export interface Answer extends Run {
  readonly decision: Decision;
  /** How many choices of profile its program has, whether or not they are all answered. */
  readonly choices: number;
}

export interface Answers {
  readonly call: Call;
  /** The logger is named by `getClass()`, so a subclass has another. */
  readonly isInherited: boolean;
  /** The call is in a library that no application of the workspace uses. */
  readonly isLibrary: boolean;
  /** Tests that start Spring and tests that do not have answers of their own. */
  readonly hasKindsOfTest: boolean;
  readonly all: readonly Answer[];
  readonly files: Files;
}

/** `texts` stand in for files, which need not exist. Gives nothing for a call whose logger or level is not known. */
export type AskLevels = (
  path: string,
  statement: LogStatement,
  texts?: ReadonlyMap<string, string>,
) => Promise<Answers | undefined>;

const SPRING_TEST = /^import\s+org\.springframework\.boot\.[\w.]*\btest\b[\w.]*Test\b/m;

/** A nested class's logger is `Outer$Inner`, but in Log4j 2's own API. */
function callOf({ api, library, level, identity, isLikely }: LogStatement): Call | undefined {
  const isFollowed = api === "slf4j" || api === "log4j2" || (api === "other" && library !== "Flogger");
  const name = identity?.logger?.name;
  if (!isFollowed || isLikely || level === undefined || name === undefined) return undefined;
  const [, outer, inner] = /^((?:[^A-Z.][^.]*\.)*[A-Z][^.]*)((?:\.[A-Z][^.]*)+)$/.exec(name) ?? [];
  const isNested = api !== "log4j2" && inner !== undefined && `${identity!.className}.`.startsWith(`${outer}.`);
  return { level, logger: isNested ? outer + inner.replaceAll(".", "$") : /^root$/i.test(name) ? "" : name };
}

/** For main code, tests are worth a word only where their own files decide. */
function isDecidedForTests({ program, decision }: Answer): boolean {
  const { source } = decision.logger.setting;
  return typeof source !== "string" && isInside(source.path, resourcesOf(program.folder, "test"));
}

export function createLevelFinder(workspace: Workspace, backendFor: (path: string) => Backend | undefined): AskLevels {
  const programsOf = createProgramFinder(workspace);
  const filesNear = createFiles(workspace);

  return async (path, statement, texts) => {
    const call = callOf(statement);
    const programs = call ? programsOf(path) : [];
    if (!call || programs.length === 0) return undefined;
    const files = await filesNear(path, texts);
    const question = { api: statement.api, backend: backendFor(path), files };
    const isTest = programs[0]!.scope === "test";
    const startsSpring = isTest && programs[0]!.framework === "spring" && SPRING_TEST.test(workspace.text(path));
    const runs = programs.flatMap((program) => runsOf(program, question));
    const hasKindsOfTest = !startsSpring && programs.at(-1)!.framework === "spring";
    const all = runs
      .map((run) => ({
        ...run,
        decision: decide(run.setup, call),
        choices: runs.filter(({ program }) => program === run.program).length,
      }))
      .filter((answer) => isTest || answer.program.scope === "main" || isDecidedForTests(answer))
      .filter(({ program }) => !startsSpring || program.framework === "spring");
    const isInherited = statement.identity?.logger?.isInherited === true;
    return { call, isInherited, isLibrary: programs[0]!.isLibrary, hasKindsOfTest, all, files };
  };
}
