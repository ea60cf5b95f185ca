import { basename } from "node:path";
import type { Suppression } from "../../facts.js";
import type { Problem } from "../../finding.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { parseXml, xmlSuppressions } from "../xml.js";
import { catalogFault, parseCatalog } from "./catalog.js";
import { createClassPaths } from "./class-paths.js";
import { parseScript } from "./script.js";

function suppressionsOf({ path, text }: SourceFile): readonly Suppression[] | undefined {
  if (!text.includes("logwright-ignore")) return undefined;
  if (/\.xml$/i.test(path)) return xmlSuppressions(parseXml(text), text);
  return (/\.toml$/i.test(path) ? parseCatalog(text) : parseScript(text))?.suppressions;
}

/** Says why a version catalog gave no class path, where that is because it cannot be parsed. */
function syntaxProblems({ path, text }: SourceFile): Problem[] {
  const fault = /\.toml$/i.test(path) ? catalogFault(text) : undefined;
  if (!fault) return [];
  const span = { start: fault.offset, end: Math.min(fault.offset + 1, text.length) };
  return [{ span, message: `The logging dependencies in this file are not checked: ${fault.reason}.`, fixes: [] }];
}

export const build: FrontEnd = {
  handles: (path) => /^pom\.xml$|\.(gradle|gradle\.kts|versions\.toml)$/i.test(basename(path)),
  load(workspace) {
    const classPathsOf = createClassPaths(workspace);
    return Promise.resolve({
      read: (file) => {
        const classPaths = classPathsOf(file.path);
        const configProblems = classPaths?.length ? [] : syntaxProblems(file);
        return { classPaths, configProblems, suppressions: suppressionsOf(file) };
      },
    });
  },
};
