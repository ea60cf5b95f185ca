import { basename } from "node:path";
import { commands, type Disposable, Location, Range, Uri, window, workspace } from "vscode";
import { MAX_CANDIDATES, type StatementRef } from "../../shared/logs/session/api.js";
import { withoutIcons } from "../labels.js";

const OPEN_STATEMENT = "logwright.openStatement";

/** The range of each call in a file as it is now, by its statement's key. */
export type FindPlaces = (file: Uri) => Promise<ReadonlyMap<string, Range>>;

/** Goes to the call where it is now. On a tie it offers the candidates. */
export async function openStatement(candidates: readonly StatementRef[]): Promise<void> {
  await commands.executeCommand(OPEN_STATEMENT, candidates);
}

/** A call whose message was edited since has another key, and is taken to be where it was last seen. */
export async function locationOf({ key, path, line }: StatementRef, placesIn: FindPlaces): Promise<Location> {
  const file = Uri.file(path);
  return new Location(file, (await placesIn(file)).get(key) ?? new Range(line - 1, 0, line - 1, 0));
}

/** Asks only on a tie. */
export async function chooseStatement(
  candidates: readonly StatementRef[],
  placesIn: FindPlaces,
): Promise<{ statement: StatementRef; location: Location } | undefined> {
  const items = await Promise.all(
    candidates.map(async (statement) => {
      const location = await locationOf(statement, placesIn);
      return {
        label: `${basename(statement.path)}:${location.range.start.line + 1}`,
        description: workspace.asRelativePath(location.uri),
        detail: withoutIcons(statement.template),
        statement,
        location,
      };
    }),
  );
  const placeHolder =
    items.length < MAX_CANDIDATES
      ? `${items.length} statements could have printed this line`
      : `The first ${MAX_CANDIDATES} statements that could have printed this line`;
  return items.length > 1 ? await window.showQuickPick(items, { placeHolder, matchOnDescription: true }) : items[0];
}

export function registerOpenStatement(placesIn: FindPlaces): Disposable {
  return commands.registerCommand(OPEN_STATEMENT, async (candidates: readonly StatementRef[]) => {
    const location = (await chooseStatement(candidates, placesIn))?.location;
    if (!location) return;
    const { start } = location.range;
    await commands.executeCommand("vscode.open", location.uri, { selection: new Range(start, start) });
  });
}
