// What a logging call offers while a program runs. Nothing is contacted until an offer is taken.
import {
  CodeAction,
  CodeActionKind,
  Disposable,
  Hover,
  languages,
  MarkdownString,
  type Position,
  type TextDocument,
} from "vscode";
import type { CallMethod, CallParams, CallResult } from "../../protocol/messages.js";
import type { ClientOnDemand } from "../client.js";
import { toRange } from "../ranges.js";
import { type Change, type Changes, isSameTarget, type Target } from "./changes.js";
import { isSameLogger } from "./logger-names.js";
import { describeLevel } from "./set-level.js";

export const AT_CALL = "logwright.changeLevelOfCall";

/** The argument of that command. The address only picks one of the known targets. */
export interface CallWish {
  readonly url: string;
  readonly logger?: string;
  readonly turnOn?: string;
  readonly putsBack?: boolean;
}

interface Offer {
  readonly title: string;
  readonly wish: CallWish;
  /** The live change that bears on the call. */
  readonly change?: Change;
}

const CALL: CallMethod = "logwright/call";
const JVM_SOURCES = { scheme: "file", pattern: "**/*.{java,kt}" };
const MAX_TARGETS = 3;

/** That of the logger itself, or else of the nearest logger above it. */
function nearestChange(logger: string, target: Target, changes: Changes): Change | undefined {
  const dotted = `${logger.replaceAll("$", ".")}.`;
  const depthOf = (change: Change): number => (change.logger === "ROOT" ? 0 : change.logger.length);
  return changes
    .all()
    .filter((each) => isSameTarget(each.target, target))
    .filter((each) => each.logger === "ROOT" || dotted.startsWith(`${each.logger.replaceAll("$", ".")}.`))
    .toSorted((left, right) => depthOf(right) - depthOf(left))[0];
}

function offerFor(call: NonNullable<CallResult>, target: Target, changes: Changes): Offer {
  const { url, name } = target;
  // Which subclass gives the logger its name is for a person to say.
  const logger = call.logger?.isInherited ? undefined : call.logger?.name;
  const change = logger === undefined ? undefined : nearestChange(logger, target, changes);
  // A level in between may keep a package's change from the call.
  const own = change && isSameLogger(change.logger, logger!) ? change : undefined;
  const isOn = own?.level === "TRACE" || own?.level === call.level;
  if ((call.level === "DEBUG" || call.level === "TRACE") && !isOn)
    return { change, title: `Turn on ${call.level} live in ${name}`, wish: { url, logger, turnOn: call.level } };
  if (!own) return { change, title: `Set the level live in ${name}…`, wish: { url, logger } };
  return {
    change,
    title: `Put back to ${describeLevel(own.before)}`,
    wish: { url, logger: own.logger, putsBack: true },
  };
}

function stateOf({ logger, level, target }: Change, { logger: called = "" }: CallWish): string {
  const subject = isSameLogger(logger, called) ? "its logger" : logger === "ROOT" ? "the root logger" : logger;
  return `${subject} is set live to ${level} in ${target.name}. `;
}

function linkTo({ change, title, wish }: Offer): MarkdownString {
  const line = new MarkdownString("", true);
  line.isTrusted = { enabledCommands: [AT_CALL] };
  const argument = encodeURIComponent(JSON.stringify([wish]))
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
  line.appendMarkdown("$(pulse) ");
  if (change) line.appendMarkdown("**Right now,** ").appendText(stateOf(change, wish));
  line.appendMarkdown("[").appendText(title);
  return line.appendMarkdown(`](command:${AT_CALL}?${argument} "Asks Actuator, and changes no file")`);
}

export function registerCallOffers(
  start: ClientOnDemand["start"],
  targets: () => readonly Target[],
  changes: Changes,
): Disposable {
  async function callAt({ uri }: TextDocument, { line, character }: Position): Promise<CallResult> {
    if (targets().length === 0) return null;
    const params: CallParams = { uri: uri.toString(), position: { line, character } };
    return (await (await start())?.sendRequest<CallResult>(CALL, params)) ?? null;
  }
  const offersFor = (call: CallResult): Offer[] =>
    call ? targets().map((target) => offerFor(call, target, changes)) : [];

  return Disposable.from(
    languages.registerHoverProvider(JVM_SOURCES, {
      async provideHover(document, position) {
        const call = await callAt(document, position);
        return call && new Hover(offersFor(call).slice(0, MAX_TARGETS).map(linkTo), toRange(call.range));
      },
    }),
    languages.registerCodeActionsProvider(
      JVM_SOURCES,
      {
        async provideCodeActions(document, { start: position }) {
          // A light bulb on every call would be noise.
          const offers = offersFor(await callAt(document, position)).filter(({ wish }) => wish.turnOn ?? wish.putsBack);
          return offers.map(({ change, title, wish }) => {
            const state = change && wish.putsBack ? `Set live to ${change.level} in ${change.target.name}. ` : "";
            const action = new CodeAction(state + title, CodeActionKind.QuickFix);
            action.command = { title, command: AT_CALL, arguments: [wish] };
            return action;
          });
        },
      },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  );
}
