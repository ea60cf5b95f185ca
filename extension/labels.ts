/** For a lens or an item of a quick pick, where VS Code would draw `$(name)` as an icon. */
export const withoutIcons = (text: string): string => text.replaceAll("$(", "\\$(");
