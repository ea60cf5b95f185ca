import { bridgeLoop } from "./bridge-loop.js";
import { duplicateCommonsLogging } from "./duplicate-commons-logging.js";
import { duplicateMessage } from "./duplicate-message.js";
import { eagerMessage } from "./eager-message.js";
import { guardLevelMismatch } from "./guard-level-mismatch.js";
import { invalidFormat } from "./invalid-format.js";
import { invalidLoggingConfig } from "./invalid-logging-config.js";
import { invalidMarkup } from "./invalid-markup.js";
import { loggerModifiers } from "./logger-modifiers.js";
import { loggerNameMismatch } from "./logger-name-mismatch.js";
import { lostStackTrace } from "./lost-stack-trace.js";
import { misspeltLogger } from "./misspelt-logger.js";
import { multipleProviders } from "./multiple-providers.js";
import { noProvider } from "./no-provider.js";
import { placeholderCount } from "./placeholder-count.js";
import { placeholderForThrowable } from "./placeholder-for-throwable.js";
import { placeholderStyle } from "./placeholder-style.js";
import { providerVersionMismatch } from "./provider-version-mismatch.js";
import type { Rule } from "./rule.js";
import { spreadArray } from "./spread-array.js";
import { unguardedExpensiveArgument } from "./unguarded-expensive-argument.js";
import { unserializedError } from "./unserialized-error.js";
import { unterminatedFluentCall } from "./unterminated-fluent-call.js";

export const RULES: readonly Rule[] = [
  placeholderCount,
  placeholderForThrowable,
  placeholderStyle,
  invalidFormat,
  spreadArray,
  unserializedError,
  loggerNameMismatch,
  unterminatedFluentCall,
  invalidMarkup,
  invalidLoggingConfig,
  misspeltLogger,
  eagerMessage,
  guardLevelMismatch,
  lostStackTrace,
  loggerModifiers,
  unguardedExpensiveArgument,
  duplicateMessage,
  multipleProviders,
  providerVersionMismatch,
  bridgeLoop,
  noProvider,
  duplicateCommonsLogging,
];
