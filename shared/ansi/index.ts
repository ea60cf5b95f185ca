export { type Ansi, ansi, type Erase } from "./builder.js";
export type { Attribute, ColourName } from "./codes.js";
export { type ColourDepth, colourDepth, type ColourMode, wantsColour } from "./detect.js";
export { downgrade } from "./downgrade.js";
export { stripEscapes as strip } from "./escapes.js";
export { type Markup, type MarkupFault, type MarkupPart, parseMarkup, render } from "./markup.js";
export { type InstallOptions, isInstalled, systemInstall, systemUninstall } from "./system.js";
export { cellWidth } from "./width.js";
