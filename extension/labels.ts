/** For a lens or an item of a quick pick, where VS Code would draw `$(name)` as an icon. */
export const withoutIcons = (text: string): string => text.replaceAll("$(", "\\$(");

/** A notification makes a link of `[text](address)`, and a name may come from a log or a build file. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "] (");
