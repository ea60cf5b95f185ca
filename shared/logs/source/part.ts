import type { Block } from "../parse/block.js";
import type { Tables } from "../parse/tables.js";
import type { Source, SourceOptions } from "./source.js";

export interface PartOptions extends SourceOptions {
  /** Shared by all that is merged. */
  readonly tables: Tables;
  /** The part's name, unless it is read alone. */
  readonly origin?: string;
  readonly follow?: boolean;
  /** No more than so many of its last records will be used. */
  readonly tail?: number;
  readonly encoding?: string;
  /** It has to make the part's source end. */
  readonly signal?: AbortSignal;
  readonly onBlock?: (block: Block, name: string) => void;
  /** Takes a failure. The other parts are still read. */
  readonly onProblem: (message: string) => void;
  readonly onNotice?: (message: string) => void;
}

/** One of the named sources that are read as one log. What `open` gives has had the filter applied. */
export type Part =
  | { readonly name: string; readonly files: readonly string[] }
  | { readonly name: string; open(options: PartOptions): Source };
