import { lazy } from "../../shared/util/lazy.js";
import type { Reader, SourceFile } from "../languages/front-end.js";
import { FRONT_ENDS } from "../languages/index.js";
import type { LoggingFacts } from "../model/facts.js";
import type { Finding, Fix, Notice } from "../model/finding.js";
import { DEFAULT_SETTINGS, type Settings } from "../model/settings.js";
import { createBackendFinder, createLibraryFinder } from "../project/backend.js";
import { createLoggerSettingsFinder } from "../project/logger-settings.js";
import { createOwnNames } from "../project/own-names.js";
import type { RuleContext } from "../rules/rule.js";
import type { Workspace } from "../workspace/workspace.js";
import { applyRules } from "./apply-rules.js";
import type { LikelyCall } from "./likely-calls.js";
import { uncheckedIn } from "./unchecked.js";

export interface Analysis {
  readonly facts: LoggingFacts;
  readonly context: RuleContext;
  /** In source order. */
  readonly findings: readonly Finding[];
  /** In source order. */
  readonly notices: readonly Notice[];
  /** Calls that look like logging, on a logger that no front end knows. */
  readonly unrecognised: readonly LikelyCall[];
}

type FactsInContext = Pick<Analysis, "facts" | "context">;

/** All reject when the file cannot be read. */
export interface Analyzer {
  /** Some fixes are automatic only after a search of the whole project, which is made when `isForFixing`. */
  analyze(path: string, options?: { readonly isForFixing?: boolean }): Promise<Analysis>;
  assists(path: string, offset: number): Promise<Fix[]>;
  /** A file's statements with their identities, and no findings. */
  identify(path: string): Promise<FactsInContext>;
}

export function isCheckable(path: string): boolean {
  return FRONT_ENDS.some(({ handles }) => handles(path));
}

const MAX_CALLS = 30_000;
const LIKELY_CALL = /\.(?:trace|debug|info|warn|error|log)\s*[({]/g;

/** Counting by look takes milliseconds, where parsing so many would take seconds before another limit stopped it. */
function withinCallLimit(text: string): string {
  if (text.length > MAX_CALLS * ".log(".length && (text.match(LIKELY_CALL)?.length ?? 0) > MAX_CALLS) {
    throw new Error("more than the limit of 30,000 logging calls in one file");
  }
  return text;
}

/** The whole analysis, for the language server and the command line alike. */
export function createAnalyzer(
  workspace: Workspace,
  settingsFor: (path: string) => Settings = () => DEFAULT_SETTINGS,
): Analyzer {
  const backendOf = createBackendFinder(workspace);
  const librariesOf = createLibraryFinder(workspace);
  const loggerSettingsOf = createLoggerSettingsFinder(workspace);
  const ownNamesNear = createOwnNames(workspace);
  const frontEnds = FRONT_ENDS.map(({ handles, load }) => ({ handles, reader: lazy(() => load(workspace)) }));

  async function open(path: string): Promise<[Reader | undefined, SourceFile]> {
    const reader = await frontEnds.find(({ handles }) => handles(path))?.reader();
    return [reader, { path, text: withinCallLimit(workspace.text(path)), settings: settingsFor(path) }];
  }

  async function read(path: string, isForCatalog: boolean): Promise<FactsInContext> {
    const [reader, file] = await open(path);
    const facts = reader?.read({ ...file, isForCatalog }) ?? {};
    const backend = file.settings.backend ?? (facts.statements?.length ? backendOf(path) : undefined);
    return { facts, context: { text: file.text, backend, ownNames: facts.outline && (() => ownNamesNear(path)) } };
  }

  return {
    async analyze(path, { isForFixing } = {}) {
      const { facts, context: known } = await read(path, false);
      const context = isForFixing ? { ...known, tellsLoggersApart: loggerSettingsOf(path) } : known;
      return {
        facts,
        context,
        findings: applyRules(facts, context, settingsFor(path)),
        ...uncheckedIn(path, context.text, facts),
      };
    },
    identify: (path) => read(path, true),
    async assists(path, offset) {
      const [reader, file] = await open(path);
      if (!reader?.assists) return [];
      const backend = file.settings.backend ?? backendOf(path);
      return reader.assists(file, offset, { backend, libraries: backend ? ["slf4j"] : librariesOf(path) });
    },
  };
}
