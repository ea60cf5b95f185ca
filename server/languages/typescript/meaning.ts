import { dirname, join } from "node:path";
import type { SyntaxNode } from "../syntax-node.js";
import { type Exports, MAX_DEPTH, type Origin, type Step } from "./origin.js";

export interface Logger {
  readonly kind: "logger";
  readonly library: "logwright" | "pretty" | "pino";
  readonly customLevels?: readonly string[];
  /** Only where it is sure. */
  readonly name?: string;
}

/** What an expression is, as far as logging cares. */
export type Meaning =
  | Logger
  | { readonly kind: "marker" | "render" }
  | { readonly kind: "class" | "instance"; readonly path: string; readonly members: Origin["members"] }
  | {
      readonly kind: "function" | "type";
      readonly gives: Meaning;
      /** It is a library's own, so its first argument names what it gives. */
      readonly isFactory?: boolean;
    }
  | { readonly kind: "package"; readonly name: string }
  | { readonly kind: "module"; readonly path: string };

export type MeaningOf = (node: SyntaxNode) => Meaning | undefined;

const LOGWRIGHT: Meaning = { kind: "logger", library: "logwright" };
const PRETTY: Meaning = { kind: "logger", library: "pretty" };
const PINO: Meaning = { kind: "logger", library: "pino" };
const MARKER: Meaning = { kind: "marker" };

const PACKAGE_EXPORTS = new Map<string, Meaning>([
  ["logwright getLogger", { kind: "function", gives: LOGWRIGHT, isFactory: true }],
  ["logwright Logger", { kind: "type", gives: LOGWRIGHT }],
  ["logwright getMarker", { kind: "function", gives: MARKER }],
  ["logwright getDetachedMarker", { kind: "function", gives: MARKER }],
  ["logwright Marker", { kind: "type", gives: MARKER }],
  ["logwright/pretty getPrettyLogger", { kind: "function", gives: PRETTY, isFactory: true }],
  ["logwright/pretty PrettyLogger", { kind: "type", gives: PRETTY }],
  ["logwright/ansi render", { kind: "render" }],
  ["logwright/ansi ansi", { kind: "function", gives: { kind: "package", name: "logwright/ansi" } }],
  ["pino pino", { kind: "package", name: "pino" }],
  ["pino Logger", { kind: "type", gives: PINO }],
  ["pino BaseLogger", { kind: "type", gives: PINO }],
]);

/** The files that a relative import may name. TypeScript sources are imported by the names of their output. */
function candidates(path: string): string[] {
  if (/\.[cm]?[jt]sx?$/.test(path)) return [path.replace(/js(x?)$/, "ts$1"), path.replace(/\.js$/, ".tsx"), path];
  return [path, join(path, "index")].flatMap((stem) => [".ts", ".tsx", ".js", ".jsx"].map((ending) => stem + ending));
}

function called(callee: Meaning, { customLevels, hasHooks, naming }: Step & { kind: "call" }): Meaning | undefined {
  const result =
    callee.kind === "function" ? callee.gives : callee.kind === "package" && callee.name === "pino" ? PINO : undefined;
  if (result?.kind !== "logger") return result;
  const isFactory = callee.kind !== "function" || callee.isFactory;
  if (result.library !== "pino") return isFactory ? { ...result, name: naming.argument } : result;
  const name = !isFactory || naming.keepsName ? result.name : naming.option;
  // A hook can rearrange the arguments in any way.
  return hasHooks ? undefined : { ...result, name, customLevels: [...(result.customLevels ?? []), ...customLevels] };
}

/** Makes the function that follows an origin in the file `from` through the project's modules. */
export function createResolver(
  exportsOf: (path: string) => Exports | undefined,
): (origin: Origin | undefined, from: string) => Meaning | undefined {
  function exported(path: string, name: string, depth: number, seen = new Set<string>()): Meaning | undefined {
    const { named, forwarded } = exportsOf(path)!;
    if (named.has(name)) return resolve(named.get(name), path, depth + 1);
    seen.add(path);
    for (const specifier of forwarded) {
      const module = open(specifier, path, depth + 1);
      const found =
        module?.kind === "module"
          ? !seen.has(module.path) && exported(module.path, name, depth, seen)
          : module && member(module, name, depth);
      if (found) return found;
    }
    return undefined;
  }

  function open(specifier: string, from: string, depth: number): Meaning | undefined {
    if (!specifier.startsWith(".")) return { kind: "package", name: specifier };
    const path = candidates(join(dirname(from), specifier)).find(exportsOf);
    if (path === undefined) return undefined;
    return exportsOf(path)!.named.has("") ? exported(path, "", depth) : { kind: "module", path };
  }

  function member(owner: Meaning, name: string, depth: number): Meaning | undefined {
    if (owner.kind === "module") return exported(owner.path, name, depth);
    if (owner.kind === "instance") return resolve(owner.members?.get(name), owner.path, depth + 1);
    if (name === "default") return owner;
    if (owner.kind === "package") return PACKAGE_EXPORTS.get(`${owner.name} ${name}`);
    if (owner.kind !== "logger") return undefined;
    if (owner.library === "pino" && name === "child") return { kind: "function", gives: owner, isFactory: true };
    return owner.library === "pretty" && name === "logger" ? { ...owner, library: "logwright" } : undefined;
  }

  function resolve(origin: Origin | undefined, from: string, depth: number): Meaning | undefined {
    if (!origin || depth > MAX_DEPTH) return undefined;
    let meaning: Meaning | undefined =
      origin.specifier === undefined
        ? { kind: "class", path: from, members: origin.members }
        : open(origin.specifier, from, depth);
    for (const step of origin.steps) {
      if (!meaning) break;
      if (step.kind === "property") meaning = member(meaning, step.name, depth);
      else if (step.kind === "call") meaning = called(meaning, step);
      else if (step.kind === "returned") meaning = { kind: "function", gives: meaning };
      else if (step.kind === "replaceable")
        meaning = meaning.kind === "logger" ? { ...meaning, name: undefined } : meaning;
      else if (meaning.kind === "class") meaning = { ...meaning, kind: "instance" };
      else meaning = meaning.kind === "type" ? meaning.gives : undefined;
    }
    return meaning;
  }

  return (origin, from) => resolve(origin, from, 0);
}
