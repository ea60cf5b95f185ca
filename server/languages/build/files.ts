import type { Workspace } from "../../workspace/workspace.js";

/** Gives a file as `parse` reads it, parsing each text once. */
export type Load = <T>(path: string, parse: (text: string) => T) => T | undefined;

/** The build files of a workspace, and what has been worked out from them. */
export interface BuildFiles {
  readonly exists: (path: string) => boolean;
  readonly load: Load;
  /** Gives `compute`'s result for a file. It is kept until a file that was loaded changes, appears or goes. */
  readonly derive: <T>(path: string, compute: (path: string, files: BuildFiles) => T) => T;
}

interface Version {
  readonly text: string;
  readonly parsed: Map<unknown, unknown>;
}

const filesByWorkspace = new WeakMap<Workspace, BuildFiles>();

/** All that read a workspace's build files share what was parsed. */
export function buildFilesOf(workspace: Workspace): BuildFiles {
  const files = filesByWorkspace.get(workspace) ?? createBuildFiles(workspace);
  filesByWorkspace.set(workspace, files);
  return files;
}

function createBuildFiles(workspace: Workspace): BuildFiles {
  const versionOf = workspace.derive((_path, text): Version => ({ text, parsed: new Map() }));
  const inputs = new Map<string, Version | undefined>();
  const results = new Map<string, Map<unknown, unknown>>();
  let changesSeen = 0;

  function forgetIfStale(): void {
    const changes = workspace.changesBesides("");
    if (changes === changesSeen) return;
    changesSeen = changes;
    if ([...inputs].every(([path, version]) => versionOf(path) === version)) return;
    inputs.clear();
    results.clear();
  }

  const files: BuildFiles = {
    exists: (path) => versionOf(path) !== undefined,
    load<T>(path: string, parse: (text: string) => T): T | undefined {
      forgetIfStale();
      const version = versionOf(path);
      inputs.set(path, version);
      if (version && !version.parsed.has(parse)) version.parsed.set(parse, parse(version.text));
      return version?.parsed.get(parse) as T | undefined;
    },
    derive<T>(path: string, compute: (path: string, files: BuildFiles) => T): T {
      forgetIfStale();
      const known = results.get(path) ?? new Map<unknown, unknown>();
      results.set(path, known);
      if (!known.has(compute)) known.set(compute, compute(path, files));
      return known.get(compute) as T;
    },
  };
  return files;
}

/** Where and why a file cannot be parsed. */
export interface Fault {
  readonly offset: number;
  readonly reason: string;
}

/** Bounds the work on definitions that double at each step. */
export const MAX_REFERENCES = 32;

/** Is told of a value, as it is written, that has more references than are followed. */
export type OnCut = (value: string) => void;

/** Replaces references, whose name is the first group that matches. One that cannot be resolved stays as written. */
export function interpolate(
  text: string,
  reference: RegExp,
  valueOf: (name: string) => string | undefined,
  onCut: OnCut,
): string {
  let references = 0;
  const expand = (current: string, open: readonly string[]): string =>
    current.replace(reference, (whole: string, first?: string, second?: string) => {
      const name = first ?? second ?? "";
      const value = ++references > MAX_REFERENCES || open.includes(name) ? undefined : valueOf(name);
      return value === undefined ? whole : expand(value, [...open, name]);
    });
  const expanded = expand(text, []);
  if (references > MAX_REFERENCES) onCut(text);
  return expanded;
}
