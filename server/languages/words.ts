/** A regular expression for a name as a whole word, followed by `suffix`. */
export const wordPattern = (name: string, suffix = ""): RegExp =>
  new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])${suffix}`, "g");
