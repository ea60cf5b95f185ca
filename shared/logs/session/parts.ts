// The named sources of one log. A command runs on the host, so that a new worker never starts it again.
import type { FedSource } from "../source/fed.js";
import { outputPart } from "../source/output-part.js";
import type { Part } from "../source/part.js";
import type { LogPart } from "./api.js";
import { indexPart } from "./index-log/part.js";

export interface OpenParts {
  readonly parts: readonly Part[];
  /** By a command's name: where its output goes, once that is being read. */
  readonly outputs: ReadonlyMap<string, Promise<FedSource>>;
}

export function openParts(given: readonly LogPart[]): OpenParts {
  const outputs = new Map<string, Promise<FedSource>>();
  const parts = given.map((part): Part => {
    if (part.kind === "files") return part;
    if (part.kind === "index") return indexPart(part.name, part.index);
    let start!: (output: FedSource) => void;
    outputs.set(part.name, new Promise((resolve) => (start = resolve)));
    return outputPart(part.name, start);
  });
  return { parts, outputs };
}
