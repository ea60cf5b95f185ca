import { basename } from "node:path";
import type { LoggingFacts } from "../../model/facts.js";
import type { Problem } from "../../model/finding.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { FrontEnd, SourceFile } from "../front-end.js";
import { parseXml, xmlFaults, xmlSuppressions } from "../xml.js";
import { isLog4jWithoutXml } from "./file-names.js";
import { lineSuppressions, pl4jProblems, simpleLoggerProblems, ttyProblems } from "./key-value-files.js";
import { readLog4j2 } from "./log4j2/read.js";
import { isLogbackFile, logbackFacts } from "./logback/facts.js";
import { simpleOutline } from "./simple-outline.js";

const FILE_NAME = /^(?:(?:logback|log4j2).*\.xml|(?:simplelogger|pl4j)\.properties|slf4j-tty\.ini)$/i;

/** Of a logback-access file, only the XML is checked. */
function accessFacts(text: string): LoggingFacts {
  const document = parseXml(text);
  return { suppressions: xmlSuppressions(document, text), ...xmlFaults(document, text) };
}

function keyValueProblems({ path, text }: SourceFile, workspace: Workspace): Problem[] {
  if (/\.ini$/i.test(path)) return ttyProblems(text);
  if (basename(path).toLowerCase() === "simplelogger.properties") return simpleLoggerProblems(text);
  if (basename(path).toLowerCase() !== "pl4j.properties") return [];
  return pl4jProblems(text, (name) => workspace.filesNamed(name, path).length > 0);
}

function read(file: SourceFile, workspace: Workspace): LoggingFacts {
  const { path, text } = file;
  if (isLogbackFile(file)) return logbackFacts(file, workspace);
  if (/^logback/i.test(basename(path))) return accessFacts(text);
  if (/\.xml$/i.test(path) || isLog4jWithoutXml(path)) return readLog4j2(path, text, workspace);
  const outline = basename(path).toLowerCase() === "simplelogger.properties" ? simpleOutline(text) : undefined;
  return { configProblems: keyValueProblems(file, workspace), suppressions: lineSuppressions(text), outline };
}

export const loggingConfig: FrontEnd = {
  handles: (path) => FILE_NAME.test(basename(path)) || isLog4jWithoutXml(path),
  load: (workspace) => Promise.resolve({ read: (file) => read(file, workspace) }),
};
