import { basename } from "node:path";
import type { LoggingFacts } from "../../facts.js";
import type { Notice } from "../../finding.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { tooManyReferences } from "../references.js";
import { parseXml, xmlFaults, xmlSuppressions } from "../xml.js";
import { catalogFault, parseCatalog } from "./catalog.js";
import { createClassPaths } from "./class-paths.js";
import { type Fault, MAX_REFERENCES } from "./files.js";
import { parseScript } from "./script.js";

const notChecked = ({ offset, reason }: Fault, text: string): Notice => ({
  span: { start: offset, end: Math.min(offset + 1, text.length) },
  message: `The logging dependencies in this file are not checked: ${reason}.`,
});

/** The file's suppressions, and why it cannot be parsed if it cannot. */
function readSyntax({ path, text }: SourceFile): LoggingFacts {
  if (/\.xml$/i.test(path)) {
    const document = parseXml(text);
    return { suppressions: xmlSuppressions(document, text), ...xmlFaults(document, text) };
  }
  if (/\.toml$/i.test(path)) {
    const fault = catalogFault(text);
    if (!fault) return { suppressions: parseCatalog(text)?.suppressions };
    return { configProblems: [{ ...notChecked(fault, text), fixes: [], isSyntaxError: true }] };
  }
  // A script is only skimmed, so a fault proves nothing of what Gradle would say.
  const { suppressions, fault } = parseScript(text);
  return { suppressions, notices: fault && [notChecked(fault, text)] };
}

function cutNotice(value: string, text: string): Notice {
  const start = text.indexOf(value);
  const span = start < 0 ? { start: 0, end: 0 } : { start, end: start + value.length };
  return { span, message: tooManyReferences(MAX_REFERENCES) };
}

export const build: FrontEnd = {
  handles: (path) => /^pom\.xml$|\.(gradle|gradle\.kts|versions\.toml)$/i.test(basename(path)),
  load(workspace) {
    const classPathsOf = createClassPaths(workspace);
    return Promise.resolve({
      read(file) {
        const { classPaths = [], cutValues = [] } = classPathsOf(file.path) ?? {};
        const facts = readSyntax(file);
        const cuts = Array.from(cutValues, (value) => cutNotice(value, file.text));
        return { ...facts, classPaths, notices: [...(facts.notices ?? []), ...cuts] };
      },
    });
  },
};
