/** What a person edits. Old revisions (`git:`) and decompiled classes (`jdt:`) would only fill the Problems view. */
export const SCHEMES = ["file", "untitled"];

/** Logs that are open as text. Other extensions' Output channels have this language too, and are left alone. */
export const LOG_FILES = SCHEMES.map((scheme) => ({ language: "log", scheme }));

/** VS Code draws no more of a line. */
export const MAX_LINE_LENGTH = 10_000;

const SCRIPT_LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
const JVM_LANGUAGES = ["java", "kotlin"];

export const LANGUAGES = [...JVM_LANGUAGES, ...SCRIPT_LANGUAGES];

/** By path, since their language ids depend on which other extensions are installed. */
export const CHECKED_FILES = [
  "**/*.{java,kt,kts}",
  "**/{pom.xml,*.gradle,*.versions.toml}",
  "**/{logback,log4j2}*.xml",
  "**/log4j2*.{properties,yaml,yml,json,jsn}",
  "**/{simplelogger.properties,pl4j.properties,slf4j-tty.ini}",
];

/** Checked too, but most are about other things, and so are no reason to start the language server. */
export const APPLICATION_FILES = "**/application*.{properties,yaml,yml}";

export const setsLogging = (text: string): boolean => /logging|\bquarkus\b/i.test(text);

/** Not checked themselves, but their unsaved text bears on files that are. */
export const SUPPORTING_FILES = ["**/{logwright.json,lombok.config,gradle.properties}"];

const IMPORTS_LOGGER = /\b(?:from|require|import)\s*\(?\s*["'](?:logwright|pino|\.[^"'\n]*\blog(?:ger|ging)?)\b/i;

/** Whether a document's language, and for a script its imports, say that it may log. */
export function mayLog(document: { readonly languageId: string; getText(): string }): boolean {
  const { languageId } = document;
  return (
    JVM_LANGUAGES.includes(languageId) ||
    (SCRIPT_LANGUAGES.includes(languageId) && IMPORTS_LOGGER.test(document.getText()))
  );
}
