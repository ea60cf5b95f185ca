import { colourDepth, type ColourMode, wantsColour } from "./detect.js";
import { downgrade } from "./downgrade.js";
import { strip } from "./strip.js";

/** Whether a stream shows colour, and the function that makes coloured text fit for it. */
export function colourFitter(
  stream: { readonly isTTY?: boolean },
  mode: ColourMode,
): { colour: boolean; fit: (text: string) => string } {
  const colour = wantsColour(stream, mode);
  const depth = colourDepth();
  return { colour, fit: colour ? (text) => downgrade(text, depth) : strip };
}
