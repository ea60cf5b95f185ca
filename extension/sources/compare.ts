// Chooses the two logs of a comparison. The panel shows it.
import { stat } from "node:fs/promises";
import { type QuickPickItem, QuickPickItemKind, Uri, window } from "vscode";
import { withoutIcons } from "../labels.js";
import { activeLogItems, browseItems, type FilesItem, givenPaths } from "./choose-files.js";
import { isWholeLog, type OpenSource, type SourceRegistry } from "./registry.js";

interface SourceItem extends QuickPickItem {
  readonly source: OpenSource;
}

const SAME = "A log cannot be compared with itself. Choose two different ones.";

export const sourceItem = (source: OpenSource): SourceItem => ({
  source,
  label: withoutIcons(source.name),
  description: source.kind,
  detail: source.description === source.name ? undefined : withoutIcons(source.description),
});

const listedWith = (registry: SourceRegistry, paths: readonly string[]): OpenSource | undefined =>
  registry.sources.find(({ files }) => String(files) === String(paths));

/** A file is listed like any other, so that it can be read too, and closed. */
const sourceOf = async (registry: SourceRegistry, paths: readonly string[]): Promise<OpenSource> =>
  listedWith(registry, paths) ?? registry.openFiles(paths, { isRevealed: false });

/** Offers the other run of `other`'s command first, and then the newest logs, each after its previous run. */
async function choose(
  registry: SourceRegistry,
  title: string,
  placeHolder: string,
  other?: OpenSource,
): Promise<OpenSource | undefined> {
  const isOtherRun = (source: OpenSource): boolean =>
    other !== undefined && (registry.previousRunOf(other) === source || registry.previousRunOf(source) === other);
  const isOther = (paths: readonly string[] | undefined): boolean =>
    paths !== undefined && String(paths) === String(other?.files);
  const open = registry.sources
    .filter(isWholeLog)
    .toReversed()
    .flatMap((source) => [registry.previousRunOf(source) ?? [], source].flat())
    .filter((source) => source !== other && !isOther(source.files))
    .sort((left, right) => Number(isOtherRun(right)) - Number(isOtherRun(left)));
  const [active] = activeLogItems();
  const activePaths = await active?.paths();
  const items: (SourceItem | FilesItem | QuickPickItem)[] = [
    ...open.map(sourceItem),
    { label: "", kind: QuickPickItemKind.Separator },
    ...(active && !isOther(activePaths) && !listedWith(registry, activePaths!) ? [active] : []),
    ...browseItems(placeHolder),
  ];
  const chosen = await window.showQuickPick(items, { title, placeHolder, matchOnDetail: true });
  if (chosen && "source" in chosen) return chosen.source;
  const paths = chosen && "paths" in chosen ? await chosen.paths() : [];
  if (isOther(paths)) throw new Error(SAME);
  return paths.length > 0 ? sourceOf(registry, paths) : undefined;
}

export const chooseBaseline = (registry: SourceRegistry, later: OpenSource): Promise<OpenSource | undefined> =>
  choose(registry, `Compare ${later.name}`, "The earlier log", later);

async function oldestFirst(paths: readonly string[]): Promise<string[]> {
  const dated = await Promise.all(paths.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })));
  return dated.sort((left, right) => left.time - right.time).map(({ path }) => path);
}

/** Takes what the Explorer passes, or the earlier path and the later. One path is the later log, and the other is asked for. */
export async function compareLogs(registry: SourceRegistry, clicked: unknown, selected: unknown): Promise<void> {
  const given = givenPaths(clicked, selected);
  if (given.length > 2) throw new Error("Compare Logs takes two logs.");
  if (given.length === 2 && given[0] === given[1]) throw new Error(SAME);
  const paths = clicked instanceof Uri ? await oldestFirst(given) : given;
  const opened = await Promise.all(paths.map((path) => sourceOf(registry, [path])));
  let [after, before] = opened.reverse();
  before ??= await (after
    ? chooseBaseline(registry, after)
    : choose(registry, "Compare Logs (1/2)", "The earlier log"));
  if (!before) return;
  after ??= await choose(registry, "Compare Logs (2/2)", "The later log", before);
  if (!after) return;
  const closed = [before, after].find(({ id }) => !registry.withId(id));
  if (closed) throw new Error(`The log ${closed.name} was closed meanwhile.`);
  registry.reveal({ source: after, before });
}
