import { basename } from "node:path";
import type { Suppression } from "../../facts.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { parseXml, xmlSuppressions } from "../xml.js";
import { parseCatalog } from "./catalog.js";
import { createClassPaths } from "./class-paths.js";
import { parseScript } from "./script.js";

function suppressionsOf({ path, text }: SourceFile): readonly Suppression[] | undefined {
  if (!text.includes("logwright-ignore")) return undefined;
  if (path.endsWith(".xml")) return xmlSuppressions(parseXml(text), text);
  return (path.endsWith(".toml") ? parseCatalog(text) : parseScript(text))?.suppressions;
}

export const build: FrontEnd = {
  handles: (path) => /^pom\.xml$|\.(gradle|gradle\.kts|versions\.toml)$/.test(basename(path)),
  load(workspace) {
    const classPathsOf = createClassPaths(workspace);
    return Promise.resolve({
      read: (file) => ({ classPaths: classPathsOf(file.path), suppressions: suppressionsOf(file) }),
    });
  },
};
