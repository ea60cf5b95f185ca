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
