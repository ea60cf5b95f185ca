// Java's paths are long, so a row names only a statement's file, and the answer ends with where those files are.
import { basename, dirname } from "node:path";
import type { StatementRef } from "../logs/session/api.js";
import { groupBy } from "../util/group.js";
import { clip } from "./answer.js";
import { shownPath } from "./reach.js";

const MAX_PLACES = 3;
const PATH_CHARACTERS = 300;

export type WritePlace = (statements: readonly StatementRef[]) => string;

export interface Places {
  readonly write: WritePlace;
  /** For the files that these rows name. */
  legend(rows: readonly string[]): string[];
}

export function createPlaces(folders: readonly string[]): Places {
  const pathsByName = new Map<string, string>();

  function place({ path, line }: StatementRef): string {
    const name = clip(basename(path), PATH_CHARACTERS);
    if (!pathsByName.has(name)) pathsByName.set(name, path);
    // A name stands for the first file that had it.
    const other = `${shownPath(folders, dirname(path))}/${basename(path)}`;
    return `${pathsByName.get(name) === path ? name : clip(other, PATH_CHARACTERS)}:${line}`;
  }

  return {
    write(statements) {
      const more = statements.length > MAX_PLACES ? " or others" : "";
      return statements.length === 0 ? "" : `  <- ${statements.slice(0, MAX_PLACES).map(place).join(" or ")}${more}`;
    },
    legend(rows) {
      const named = [...pathsByName].filter(([name]) => rows.some((row) => row.includes(` ${name}:`)));
      return Array.from(
        groupBy(named, ([, path]) => [clip(shownPath(folders, dirname(path)), PATH_CHARACTERS)]),
        ([folder, files]) => `In ${folder}/: ${files.map(([name]) => name).join(", ")}`,
      );
    },
  };
}
