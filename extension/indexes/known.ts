// What is remembered of indexes. It is the user's own, and no workspace can read or change it.
import type { SecretStorage } from "vscode";
import type { IndexAccess } from "../../shared/logs/remote/connection.js";
import { type Memory, versioned } from "../versioned.js";

const VERSION = 1;
const MAX_RECENT = 10;

/** The authority is kept as text, so that whoever can change its file later gains nothing. */
export type Access = Pick<IndexAccess, "credentials" | "ca">;

interface Lists {
  readonly recent: readonly { readonly address: string; readonly origin: string }[];
  /** Those that have a secret, since secrets cannot be listed. */
  readonly origins: readonly string[];
}

export interface KnownIndexes {
  /** The addresses that were opened, the last first. */
  recent(): string[];
  origins(): string[];
  accessTo(origin: string): Promise<Access>;
  /** Without `access`, what is stored for the origin stays. */
  remember(address: string, origin: string, access?: Access): Promise<void>;
  forget(origin: string): Promise<void>;
}

const keyOf = (origin: string): string => `index.v${VERSION} ${origin}`;

export function knownIndexes(memory: Memory, secrets: Pick<SecretStorage, "get" | "store" | "delete">): KnownIndexes {
  const store = versioned<Lists>(memory, "indexes", VERSION);
  const lists = (): Lists => store.read() ?? { recent: [], origins: [] };
  return {
    recent: () => lists().recent.map(({ address }) => address),
    origins: () => [...new Set([...lists().recent.map(({ origin }) => origin), ...lists().origins])],
    // Asking for a secret may make the system ask for its keyring's password.
    accessTo: async (origin) =>
      lists().origins.includes(origin) ? (JSON.parse((await secrets.get(keyOf(origin))) ?? "{}") as Access) : {},
    async remember(address, origin, access) {
      const { recent, origins } = lists();
      await store.write({
        recent: [{ address, origin }, ...recent.filter((each) => each.address !== address)].slice(0, MAX_RECENT),
        origins: access ? [...new Set([...origins, origin])] : origins,
      });
      if (access) await secrets.store(keyOf(origin), JSON.stringify(access));
    },
    async forget(origin) {
      if (lists().origins.includes(origin)) await secrets.delete(keyOf(origin));
      const { recent, origins } = lists();
      await store.write({
        recent: recent.filter((each) => each.origin !== origin),
        origins: origins.filter((each) => each !== origin),
      });
    },
  };
}
