import { basename } from "node:path";
import { distinctPlaces } from "../../../model/distinct.js";
import type { LoggingFacts } from "../../../model/facts.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { SourceFile } from "../../front-end.js";
import { parseXml, xmlFaults, xmlSuppressions } from "../../xml.js";
import { previewsOf } from "../preview.js";
import { readLogback } from "./read.js";

/** logback-access has elements and a pattern language of its own. */
export const isLogbackFile = ({ path, text }: Pick<SourceFile, "path" | "text">): boolean =>
  /^logback(?!-access).*\.xml$/i.test(basename(path)) && !text.includes("ch.qos.logback.access");

export function logbackFacts(file: SourceFile, workspace: Workspace): LoggingFacts {
  const document = parseXml(file.text);
  const { patterns, definitions, problems, notices, outline } = readLogback(file, document, workspace);
  return {
    outline,
    previews: previewsOf(patterns, definitions).filter(({ span }) => span.end <= file.text.length),
    configProblems: problems,
    notices: distinctPlaces(notices),
    suppressions: xmlSuppressions(document, file.text),
    ...xmlFaults(document, file.text),
  };
}
