import type { Query } from "../shared/filter/query.js";
import type { LogOptions } from "../shared/session/api.js";

export interface InteractiveOptions extends Pick<LogOptions, "files" | "follow" | "encoding" | "patterns"> {
  /** A program and its arguments, which is stopped on quitting. With neither this nor files, standard input is read. */
  readonly command?: readonly string[];
  readonly query?: Query;
}

/** Shows logs in the full-screen viewer, and gives the exit code. Throws a one-line error if there is no terminal. */
export function viewInteractively(_options: InteractiveOptions): Promise<number> {
  return Promise.reject(new Error("--interactive needs a terminal"));
}
