export { prettyLayout, type PrettyLayoutOptions } from "./layout.js";
export { configurePretty, getPrettyLogger, type PrettyLogger, type PrettyMethod } from "./logger.js";
export type { MarkerOverrides, PrettyOptions } from "./settings.js";
export type { MarkerType } from "./themes.js";
