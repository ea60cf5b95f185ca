import { loggerNameMismatch } from "./logger-name-mismatch.js";
import { placeholderCount } from "./placeholder-count.js";
import { placeholderForThrowable } from "./placeholder-for-throwable.js";
import { placeholderStyle } from "./placeholder-style.js";
import type { Rule } from "./rule.js";

export const RULES: readonly Rule[] = [placeholderCount, placeholderForThrowable, placeholderStyle, loggerNameMismatch];
