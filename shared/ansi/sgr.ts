import { ATTRIBUTES, type Colour, rgb, type Style } from "./style.js";

const { bold, dim, underline, blink } = ATTRIBUTES;

/** The style after a Select Graphic Rendition sequence, given the text between its `ESC [` and `m`. */
export function applySgr(style: Style, parameters: string): Style {
  let { foreground, background, attributes } = style;
  const groups = parameters.split(";");
  for (let index = 0; index < groups.length; index++) {
    const group = groups[index]!;
    const parts = group.includes(":") ? group.split(":").map(Number) : undefined;
    const code = parts ? parts[0]! : Number(group);
    if (code === 38 || code === 48 || code === 58) {
      const mode = parts ? parts[1] : Number(groups[++index]);
      const count = mode === 2 ? 3 : mode === 5 ? 1 : 0;
      // The colon form may name a colour space before red, green and blue.
      const values = parts
        ? parts.slice(mode === 2 && parts.length > 5 ? 3 : 2)
        : groups.slice(index + 1, index + 1 + count).map(Number);
      if (!parts) index += count;
      const colour = extendedColour(values.slice(0, count), count);
      // 58 colours the underline, which is read only to get past it.
      if (code === 38) foreground = colour ?? foreground;
      else if (code === 48) background = colour ?? background;
    } else if (code === 0) {
      foreground = background = undefined;
      attributes = 0;
    } else if (code === 4 && parts?.[1] === 0) attributes &= ~underline;
    else if (code === 6) attributes |= blink;
    else if (code <= 9) attributes |= 1 << code;
    else if (code === 21) attributes |= underline;
    else if (code === 22) attributes &= ~(bold | dim);
    else if (code >= 23 && code <= 29) attributes &= ~(1 << (code - 20));
    else if (code >= 30 && code <= 37) foreground = code - 30;
    else if (code === 39) foreground = undefined;
    else if (code >= 40 && code <= 47) background = code - 40;
    else if (code === 49) background = undefined;
    else if (code >= 90 && code <= 97) foreground = code - 82;
    else if (code >= 100 && code <= 107) background = code - 92;
  }
  return { foreground, background, attributes };
}

function extendedColour(values: readonly number[], count: number): Colour | undefined {
  if (values.length < count || values.some((value) => value > 255)) return undefined;
  return count === 3 ? rgb(values[0]!, values[1]!, values[2]!) : values[0];
}
