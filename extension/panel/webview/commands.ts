// What any part of the page can do to the log that is shown: `useCommands().addWhere("status = 500")`.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Row } from "../../../shared/logs/session/api.js";
import type { Trail } from "../../../shared/logs/browsing/values.js";
import type { OpenMenu } from "./menu.js";
import type { Question } from "./questions/question.js";
import type { Bookmarks } from "./use-bookmarks.js";

export interface Commands {
  /** Adds an expression to the filters, as a chip. */
  addWhere(where: string): void;
  /** The keys that are shown as columns. */
  readonly columns: readonly string[];
  toggleColumn(key: string): void;
  /** Sets the filters aside until `goBack`. */
  follow(trail: Trail): void;
  /** Puts surroundings away. If there are none, it leaves the row of an answer, or else stops following. */
  goBack(): void;
  /** Shows the records around this one, or more of them. */
  surround(row: Row): void;
  readonly bookmarks: Bookmarks;
  showBookmarks(): void;
  showDetails(): void;
  /** Opens the details, in the note of the selected record's bookmark. */
  editNote(row: Row): void;
  /** Opens the statistics on this question. */
  ask(question: Question): void;
  /** Shows only the records of this one's statement or template, or hides them. */
  filterLike(row: Row, action: "filter" | "mute"): void;
  /** Present if the levels of the running program can be changed. */
  readonly setLevel?: (logger: string) => void;
  /** On the statement that printed it. */
  setBreakpoint(row: Row, when: "always" | "values"): void;
  find(): void;
  copy(): void;
  openMenu(menu: OpenMenu): void;
}

export const CommandsContext = createContext<Commands | undefined>(undefined);
export const useCommands = (): Commands => useContext(CommandsContext)!;
