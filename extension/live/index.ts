// Changes the levels of a running Spring Boot application through its Actuator.
import {
  commands,
  Disposable,
  type Event,
  EventEmitter,
  type Memento,
  StatusBarAlignment,
  window,
  workspace,
} from "vscode";
import { describeError } from "../../shared/util/errors.js";
import type { ClientOnDemand } from "../client.js";
import { withoutLinks } from "../labels.js";
import { explainTrust } from "../run/workspace.js";
import type { Sources } from "../sources/open-sources.js";
import type { OpenSource } from "../sources/registry.js";
import { AT_CALL, type CallWish, registerCallOffers } from "./call-offers.js";
import { pickChanges, showChanges } from "./changed-levels.js";
import { type Change, createChanges, type Target } from "./changes.js";
import { followBootPrograms } from "./programs.js";
import { setLevel, type Wish } from "./set-level.js";
import { createTargets } from "./targets.js";

/** What the panel needs. */
export interface LiveLevels extends Disposable {
  isOfferedFor(source: OpenSource): boolean;
  /** Asks for a level. `logger` is as the log prints it. */
  set(source: OpenSource, logger: string): Promise<void>;
  readonly onDidChange: Event<void>;
}

const PUT_BACK = "logwright.putLevelsBack";
const UNTRUSTED = "Logwright contacts no program from an untrusted workspace.";
const ENTER_ADDRESS = "Enter an Address…";
/** A program that Gradle's daemon runs stops a little after the command that showed its log. */
const SHUTDOWN_MS = 10_000;

const tell = (sentence: string | undefined): void =>
  void (sentence && window.showInformationMessage(withoutLinks(sentence)));

export function registerLiveLevels(memory: Memento, sources: Sources, start: ClientOnDemand["start"]): LiveLevels {
  const changed = new EventEmitter<void>();
  const programs = followBootPrograms(sources);
  const targets = createTargets(memory, programs, () => changed.fire());
  const status = window.createStatusBarItem("changedLevels", StatusBarAlignment.Left);
  status.name = "Logwright: Changed Levels";
  status.command = PUT_BACK;
  const changes = createChanges(memory, () => showChanges(status, changes.all()));
  void changes.forgetStopped();
  showChanges(status, changes.all());

  /** Every request to a program starts in here. */
  const ifTrusted =
    <Args extends unknown[]>(action: (...args: Args) => Promise<void>) =>
    async (...args: Args): Promise<void> =>
      workspace.isTrusted ? action(...args) : void explainTrust(UNTRUSTED);

  async function set(target: Target | undefined, wish: Wish): Promise<void> {
    if (!target) return;
    try {
      tell(await setLevel(changes, target, wish));
    } catch (error) {
      // Not awaited: a notification may stay for good.
      void window.showErrorMessage(withoutLinks(describeError(error)), ENTER_ADDRESS).then(async (answer) => {
        if (answer) await set(await targets.enter(), wish);
      });
    }
  }

  async function putBack(chosen: readonly Change[]): Promise<void> {
    for (const change of chosen)
      await changes.putBack(change).then(tell, (error) => {
        void window.showErrorMessage(withoutLinks(`${change.logger} is not put back. ${describeError(error)}`));
      });
  }

  async function atCall({ url, logger, turnOn, putsBack }: CallWish): Promise<void> {
    // The hover would go on showing the offer that was just taken.
    void commands.executeCommand("editor.action.hideHover");
    const target = targets.all().find((each) => each.url === url);
    if (!target) return tell("That program has stopped.");
    if (!putsBack) return set(target, { logger, turnOn });
    await putBack([changes.find(target, logger ?? "")].filter((change) => !!change));
  }

  const registrations = Disposable.from(
    changed,
    programs,
    status,
    programs.onDidChange(() => changed.fire()),
    programs.onDidRestart((pid) => changes.forget(({ target }) => target.pid === pid)),
    programs.onDidEnd(() => {
      void changes.forgetStopped();
      setTimeout(changes.forgetStopped, SHUTDOWN_MS).unref();
    }),
    workspace.onDidGrantWorkspaceTrust(() => changed.fire()),
    registerCallOffers(start, () => (workspace.isTrusted ? targets.all() : []), changes),
    commands.registerCommand(AT_CALL, ifTrusted(atCall)),
    commands.registerCommand(
      "logwright.setLevel",
      ifTrusted(async () => set(await targets.choose(), {})),
    ),
    commands.registerCommand(
      PUT_BACK,
      ifTrusted(async () =>
        changes.all().length > 0 ? putBack(await pickChanges(changes)) : tell("No level is changed."),
      ),
    ),
  );
  return {
    isOfferedFor: (source) =>
      workspace.isTrusted && (targets.entered() !== undefined || programs.all().some((each) => each.source === source)),
    set: ifTrusted(async (source, name) => set(await targets.choose(source), { printed: { name, source } })),
    onDidChange: changed.event,
    dispose: () => void registrations.dispose(),
  };
}
