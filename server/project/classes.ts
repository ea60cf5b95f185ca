import type { CatalogClass } from "../../shared/logs/templates/catalog.js";

export const PACKAGE = /^\s*package\s+([\w.]+)/m;
/** A header at the start of a line, with its indentation. Java and TypeScript have `extends`; Kotlin calls the parent's constructor. */
const CLASS =
  /^([ \t]*)(?:[@\w]+ +){0,8}?(?:class|enum|record|interface|object) +([A-Z][\w$]*)(?:[^{;=]{0,400}?\bextends\s+(?:[\w$]+\.)*([\w$]+)(?![^<>{]*>)|[^{;]{0,600}?[\s)>]:\s*(?:\w+\.)*([A-Z]\w*)(?:<[^(){]*>)?\()?/gm;

/**
 * A file's classes, read from its text without parsing: every file is asked, and a mistake here only costs evidence.
 * Indentation says which class is inside which.
 */
export function classesIn(text: string): CatalogClass[] {
  const around: { indent: number; name: string }[] = [];
  const packageName = PACKAGE.exec(text)?.[1];
  return Array.from(text.matchAll(CLASS), ([, { length: indent } = "", simple, extended, called]) => {
    while (around.length > 0 && around.at(-1)!.indent >= indent) around.pop();
    const name = [around.at(-1)?.name ?? packageName, simple].filter(Boolean).join(".");
    around.push({ indent, name });
    return { name, parent: extended ?? called };
  });
}
