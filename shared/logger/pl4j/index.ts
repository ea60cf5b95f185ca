import "../startup.js";

export { prettyLayout, type PrettyLayoutOptions } from "../../layout/pl4j/layout.js";
export { configurePretty, getPrettyLogger, type PrettyLogger, type PrettyMethod } from "./logger.js";
export type { MarkerOverrides, PrettyOptions } from "../../layout/pl4j/settings.js";
export type { MarkerType } from "../../layout/pl4j/themes.js";
