// The commands for an OpenSearch or Elasticsearch index. None is contacted but by one of them.
import { commands, Disposable, type ExtensionContext, type QuickPickItem, window } from "vscode";
import type { StatementRef } from "../../shared/logs/session/api.js";
import type { NamedIndex } from "../../shared/logs/source/named.js";
import { describeError } from "../../shared/util/errors.js";
import { withoutIcons, withoutLinks } from "../labels.js";
import type { Sources } from "../sources/open-sources.js";
import type { OpenSource } from "../sources/registry.js";
import type { CatalogConnection } from "../statements/catalog.js";
import type { Team } from "../team/queries.js";
import { knownIndexes } from "./known.js";
import { mayContactIndexes, openIndex, type WantedIndex } from "./open.js";
import { askForAddress, askForRange } from "./prompts.js";

interface IndexItem extends QuickPickItem {
  open(): Promise<OpenSource | undefined>;
}

function register<Args extends unknown[]>(name: string, action: (...args: Args) => Promise<unknown>): Disposable {
  return commands.registerCommand(`logwright.${name}`, (...args: Args) =>
    action(...args).catch((error) => void window.showErrorMessage(withoutLinks(`Logwright: ${describeError(error)}`))),
  );
}

export function registerIndexes(
  context: ExtensionContext,
  sources: Sources,
  catalog: CatalogConnection,
  team: Team,
): Disposable {
  const known = knownIndexes(context.globalState, context.secrets);
  const listed = (): OpenSource[] => sources.sources.filter(({ index }) => index);
  const named = (): NamedIndex[] => team.sources().filter((source) => source.kind === "index");
  const updateMenu = (): void =>
    void commands.executeCommand("setContext", "logwright.knowsIndex", known.recent().length + named().length > 0);

  async function open(wanted: WantedIndex): Promise<OpenSource | undefined> {
    const source = await openIndex(wanted, sources, known);
    updateMenu();
    if (source) sources.reveal({ source });
    return source;
  }

  async function openTyped(): Promise<OpenSource | undefined> {
    const address = (await askForAddress())?.trim();
    return address ? open({ address }) : undefined;
  }

  /** Offers these open ones, then those of logwright.json, and then the addresses that were opened before. */
  async function choose(shown: readonly OpenSource[]): Promise<OpenSource | undefined> {
    await team.reload();
    const isShown = (address: string): boolean => shown.some(({ description }) => description === address);
    const ofTeam = named().filter(({ address }) => !isShown(address));
    const others = known
      .recent()
      .filter((address) => !isShown(address) && !ofTeam.some((each) => each.address === address));
    const items: IndexItem[] = [
      ...shown.map((source) => ({
        label: withoutIcons(source.name),
        description: withoutIcons(source.description),
        open: async () => source,
      })),
      ...ofTeam.map((each) => ({ label: each.name, description: withoutIcons(each.address), open: () => open(each) })),
      ...others.map((address) => ({ label: withoutIcons(address), open: () => open({ address }) })),
    ];
    if (items.length === 0) return openTyped();
    items.push({ label: "$(add) Enter an Address…", open: openTyped });
    return (await window.showQuickPick(items, { placeHolder: "Which index?", matchOnDescription: true }))?.open();
  }

  /** The call at the cursor, and then those whose records cannot be told from its own. */
  async function statementsAtCursor(): Promise<StatementRef[]> {
    const editor = window.activeTextEditor;
    if (!editor) return [];
    await catalog.load();
    const { active } = editor.selection;
    const onLine = [...(await catalog.placesIn(editor.document.uri))].filter(
      ([, { start, end }]) => start.line <= active.line && active.line <= end.line,
    );
    const [key] = onLine.findLast(([, range]) => range.contains(active)) ?? onLine[0] ?? [];
    return key === undefined ? [] : (await sources.host()).statementsLike(key);
  }

  async function showInProduction(): Promise<void> {
    if (!mayContactIndexes()) return;
    const [own, ...twins] = await statementsAtCursor();
    if (!own) return void window.showInformationMessage("Put the cursor on a logging call that has a message.");
    const shown = listed();
    const source = shown.length === 1 ? shown[0] : await choose(shown);
    if (!source) return;
    sources.reveal({ source, wanted: { key: own.key, template: own.template, twins: twins.map(({ key }) => key) } });
    if (twins.length > 0)
      void window.showInformationMessage(
        `${twins.length + 1} calls print this message with the same logger, so their records are shown together.`,
      );
  }

  async function changeRange(id: string): Promise<void> {
    const source = sources.withId(id);
    const since = source?.index && (await askForRange());
    if (source?.index && since) await open({ ...source.index, name: source.name, since });
  }

  async function forget(): Promise<void> {
    const origins = known.origins();
    if (origins.length === 0) return void window.showInformationMessage("Logwright remembers no index.");
    const placeHolder = "Forget this server's credentials, certificate authority and addresses";
    const origin = await window.showQuickPick(origins, { placeHolder });
    if (!origin) return;
    for (const source of sources.sources)
      if (source.index?.origin === origin || source.mergedServers?.includes(origin)) sources.close(source);
    await known.forget(origin);
    updateMenu();
    void window.showInformationMessage(withoutLinks(`Logwright forgot ${origin}.`));
  }

  updateMenu();
  return Disposable.from(
    team.onDidChange(updateMenu),
    register("connectToIndex", async () => void (mayContactIndexes() && (await choose([])))),
    register("showInProduction", showInProduction),
    register("forgetIndex", forget),
    register("openIndex", open),
    register("changeIndexRange", changeRange),
  );
}
