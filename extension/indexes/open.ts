import { ProgressLocation, window, workspace } from "vscode";
import type { IndexRequest } from "../../shared/logs/session/api.js";
import { explainTrust } from "../run/workspace.js";
import type { Sources } from "../sources/open-sources.js";
import type { OpenSource } from "../sources/registry.js";
import type { Access, KnownIndexes } from "./known.js";
import { askForAuthority, askForCredentials } from "./prompts.js";

export interface WantedIndex extends IndexRequest {
  readonly name?: string;
}

interface ReachedIndex {
  readonly name: string;
  readonly index: NonNullable<OpenSource["index"]>;
  readonly access: Access;
}

export function mayContactIndexes(): boolean {
  if (!workspace.isTrusted) void explainTrust("Logwright contacts no index from an untrusted workspace.");
  return workspace.isTrusted;
}

/** The one way to an index. It asks for what the server turns out to need. Undefined if the person gives up. */
export async function reachIndex(
  { name, address: typed, fields, since }: WantedIndex,
  sources: Sources,
  known: KnownIndexes,
): Promise<ReachedIndex | undefined> {
  if (!mayContactIndexes()) return undefined;
  const host = await sources.host();
  const { address, origin, index } = await host.readIndexRequest({ address: typed, since });
  const request = { address, fields, since };
  const stored = await known.accessTo(origin);
  let access = stored;
  for (;;) {
    const options = { ...request, access };
    const failure = await window.withProgress(
      { location: ProgressLocation.Window, title: `Connecting to ${origin}` },
      () => host.tryIndex(options),
    );
    if (!failure) break;
    if (failure.kind === "tls") {
      const ca = await askForAuthority(failure.message);
      if (!ca) return undefined;
      access = { ...access, ca };
    } else if (failure.kind === "unauthorized") {
      const credentials = await askForCredentials(origin, access.credentials !== undefined);
      if (!credentials) return undefined;
      access = { ...access, credentials };
    } else throw new Error(failure.message);
  }
  await known.remember(address, origin, access === stored ? undefined : access);
  return { name: name ?? index, index: { ...request, origin }, access };
}

export async function openIndex(
  wanted: WantedIndex,
  sources: Sources,
  known: KnownIndexes,
): Promise<OpenSource | undefined> {
  const reached = await reachIndex(wanted, sources, known);
  return reached && sources.openIndex(reached.name, reached.index, reached.access);
}
