import { basename } from "node:path";
import { distinctPlaces } from "../../model/distinct.js";
import type { LoggingFacts } from "../../model/facts.js";
import type { Problem } from "../../model/finding.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { parseXml, xmlFaults, xmlSuppressions } from "../xml.js";
import { isLog4jWithoutXml } from "./file-names.js";
import { lineSuppressions, pl4jProblems, simpleLoggerProblems, ttyProblems } from "./key-value-files.js";
import { isLogbackFile, logbackFacts } from "./logback/facts.js";
import { patternProblems } from "./pattern-problems.js";
import { previewsOf } from "./preview.js";
import { readXmlConfiguration } from "./xml-configuration.js";

const FILE_NAME = /^(?:(?:logback|log4j2).*\.xml|(?:simplelogger|pl4j)\.properties|slf4j-tty\.ini)$/i;

function readXml({ path, text }: SourceFile): LoggingFacts {
  const document = parseXml(text);
  const { patterns, definitions, problems, notices } = readXmlConfiguration(path, text, document);
  return {
    previews: previewsOf(patterns, definitions),
    // A fault in a property is met once for each use.
    configProblems: distinctPlaces([...problems, ...patterns.flatMap(patternProblems)]),
    notices: distinctPlaces(notices),
    suppressions: xmlSuppressions(document, text),
    ...xmlFaults(document, text),
  };
}

function keyValueProblems({ path, text }: SourceFile, workspace: Workspace): Problem[] {
  if (/\.ini$/i.test(path)) return ttyProblems(text);
  if (basename(path).toLowerCase() === "simplelogger.properties") return simpleLoggerProblems(text);
  if (basename(path).toLowerCase() !== "pl4j.properties") return [];
  return pl4jProblems(text, (name) => workspace.filesNamed(name, path).length > 0);
}

export const loggingConfig: FrontEnd = {
  handles: (path) => FILE_NAME.test(basename(path)) || isLog4jWithoutXml(path),
  load: (workspace) =>
    Promise.resolve({
      read: (file) =>
        isLogbackFile(file)
          ? logbackFacts(file, workspace)
          : /\.xml$/i.test(file.path)
            ? readXml(file)
            : { configProblems: keyValueProblems(file, workspace), suppressions: lineSuppressions(file.text) },
    }),
};
