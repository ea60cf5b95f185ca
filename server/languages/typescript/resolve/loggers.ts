import { keepsName, nameOption } from "../logger-name.js";
import { type Argument, joinSetups, type Logger, type Meaning } from "./meaning.js";
import { readSetup, UNSEEN_SETUP } from "./pino-options.js";

/** A logger of which only the style is known. */
export const loggerOf = (style: Logger["style"]): Logger => ({
  style,
  setup: style === "pino" ? UNSEEN_SETUP : undefined,
});

function childOf(parent: Logger, [bindings, options]: readonly Argument[]): Logger {
  if (!parent.setup) return { ...parent, name: undefined };
  return {
    ...parent,
    name: !bindings || keepsName(bindings.node) ? parent.name : nameOption(bindings.node),
    setup: options ? joinSetups([parent.setup, readSetup(options.meaning())]) : parent.setup,
  };
}

export function loggerMeaning(logger: Logger): Meaning {
  function member(name: string): Meaning {
    if (name === "child") return { call: (given) => loggerMeaning(childOf(logger, given)) };
    // PL4J's logger and nestjs-pino's each wrap a plain one.
    if (name === "logger" && logger.style === "pretty") return loggerMeaning({ ...logger, style: "slf4j" });
    if (/^(logger|root)$/.test(name) && logger.style === "pino") return loggerMeaning(logger);
    const method: Meaning = {
      method: { of: logger, name },
      member: (key) => (key === "bind" ? { call: (given) => (given.length === 1 ? method : undefined) } : undefined),
    };
    return method;
  }
  return { logger, member };
}

/** The meaning with some facts of its logger changed, if it is one. */
export const changed = (meaning: Meaning | undefined, change: Partial<Logger>): Meaning | undefined =>
  meaning?.logger ? loggerMeaning({ ...meaning.logger, ...change }) : meaning;

/** Whether all of the rules apply to it. Other loggers are read mainly for the locator, and get no advice on style. */
export const isChecked = (logger: Logger | undefined): boolean =>
  logger !== undefined && !logger.isGuess && /^(slf4j|pretty|pino)$/.test(logger.style);
