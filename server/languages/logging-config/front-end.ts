import { basename } from "node:path";
import { distinctPlaces } from "../../model/distinct.js";
import type { LoggingFacts } from "../../model/facts.js";
import type { Problem } from "../../model/finding.js";
import { contains } from "../../model/statement.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { parseXml, xmlFaults, xmlSuppressions } from "../xml.js";
import { isLog4jWithoutXml } from "./file-names.js";
import { lineSuppressions, pl4jProblems, simpleLoggerProblems, ttyProblems } from "./key-value-files.js";
import { patternProblems } from "./pattern-problems.js";
import { preview } from "./preview.js";
import { readXmlConfiguration } from "./xml-configuration.js";

const FILE_NAME = /^(?:(?:logback|log4j2).*\.xml|(?:simplelogger|pl4j)\.properties|slf4j-tty\.ini)$/i;

function readXml({ path, text }: SourceFile): LoggingFacts {
  const document = parseXml(text);
  const { patterns, definitions, problems, notices } = readXmlConfiguration(path, text, document);
  const previews = patterns.flatMap((pattern) => {
    const line = preview(pattern);
    const { text: value, origins } = pattern.value;
    const sources = definitions.filter((span) =>
      origins.some((at, index) => value[index] === "%" && contains(span, at)),
    );
    return line ? [pattern.span, ...sources].map((span) => ({ span, text: line })) : [];
  });
  return {
    previews,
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
        /\.xml$/i.test(file.path)
          ? readXml(file)
          : { configProblems: keyValueProblems(file, workspace), suppressions: lineSuppressions(file.text) },
    }),
};
