import { basename } from "node:path";
import type { XmlDocument } from "../xml.js";
import type { Configuration } from "./configuration.js";
import { readLog4j2 } from "./log4j2.js";
import { readLogback } from "./logback/read.js";

const NOTHING: Configuration = { patterns: [], definitions: [], problems: [], notices: [] };

/** The patterns that a logback or Log4j 2 file declares, with `${…}` substituted, and what else is wrong in it. */
export function readXmlConfiguration(path: string, text: string, document: XmlDocument): Configuration {
  const name = basename(path).toLowerCase();
  // Half of a file proves nothing, and logback-access has a pattern language of its own.
  if (document.fault || name.startsWith("logback-access") || text.includes("ch.qos.logback.access")) return NOTHING;
  return name.startsWith("logback") ? readLogback({ path, text }, document) : readLog4j2(document, text, name);
}
