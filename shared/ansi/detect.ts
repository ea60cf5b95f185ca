export const COLOUR_MODES = ["auto", "always", "never"] as const;

export type ColourMode = (typeof COLOUR_MODES)[number];

/** An explicit mode wins, then FORCE_COLOR (as in Node itself), then NO_COLOR, then whether this is a terminal. */
export function wantsColour(
  stream: { readonly isTTY?: boolean },
  mode: ColourMode = "auto",
  env: Readonly<Record<string, string | undefined>> = process.env,
): boolean {
  if (mode !== "auto") return mode === "always";
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return !env.NO_COLOR && stream.isTTY === true && env.TERM !== "dumb";
}

export const COLOUR_DEPTHS = [16, 256, "truecolor"] as const;

export type ColourDepth = (typeof COLOUR_DEPTHS)[number];

/** How many colours the terminal shows: FORCE_COLOR's 2 or 3, then COLORTERM, then TERM. */
export function colourDepth(
  env: Readonly<Record<string, string | undefined>> = process.env,
  platform: string = process.platform,
): ColourDepth {
  const { FORCE_COLOR, COLORTERM = "", TERM = "" } = env;
  if (FORCE_COLOR === "2") return 256;
  if (FORCE_COLOR === "3" || /truecolor|24bit/.test(COLORTERM) || TERM.includes("-direct")) return "truecolor";
  if (TERM.includes("-256color")) return 256;
  // The console of every Windows that Node runs on has RGB colours, and sets no variable to say so.
  return platform === "win32" && TERM === "" ? "truecolor" : 16;
}
