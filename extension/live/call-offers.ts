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
import { type Changes, isSameTarget, type Target } from "./changes.js";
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
  /** What is changed now. */
  readonly state?: string;
}

const CALL: CallMethod = "logwright/call";
const JVM_SOURCES = { scheme: "file", pattern: "**/*.{java,kt}" };
const MAX_TARGETS = 3;

function offerFor(call: NonNullable<CallResult>, target: Target, changes: Changes): Offer {
  const { url, name } = target;
  // Which subclass gives the logger its name is for a person to say.
  const logger = call.logger?.isInherited ? undefined : call.logger?.name;
  const change = changes
    .all()
    .find((each) => isSameTarget(each.target, target) && isSameLogger(each.logger, logger ?? ""));
  const isOn = change?.level === "TRACE" || change?.level === call.level;
  if ((call.level === "DEBUG" || call.level === "TRACE") && !isOn)
    return { title: `Turn on ${call.level} live in ${name}`, wish: { url, logger, turnOn: call.level } };
  if (!change) return { title: `Set the level live in ${name}…`, wish: { url, logger } };
  return {
    state: `Set live to ${change.level} in ${name}. `,
    title: `Put back to ${describeLevel(change.before)}`,
    wish: { url, logger: change.logger, putsBack: true },
  };
}

function linkTo({ state = "", title, wish }: Offer): MarkdownString {
  const line = new MarkdownString("", true);
  line.isTrusted = { enabledCommands: [AT_CALL] };
  const argument = encodeURIComponent(JSON.stringify([wish]))
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
  line.appendMarkdown("$(pulse) ").appendText(state).appendMarkdown("[").appendText(title);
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
          return offers.map(({ state = "", title, wish }) => {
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
