import { dirname, resolve } from "node:path";
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { depthFault } from "../util/json-depth.js";
import { readConfigText } from "../util/properties.js";
import { SettingError } from "../util/setting.js";
import { requireUnicode } from "../util/text-encoding.js";
import { type Configuration, readConfiguration } from "./configuration.js";
import { buildConfiguration } from "./declarative.js";
import { portable } from "./handover.js";
import { override, type Provider } from "./providers.js";

function placeOf(path: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${path}:${lines.length}:${lines.at(-1)!.length + 1}`;
}

function readConfigurationFile(path: string): Configuration {
  const text = readConfigText(path, requireUnicode);
  if (text === undefined) throw new Error(`${path}: no such file`);
  const tooDeep = depthFault(text);
  if (tooDeep) throw new Error(`${placeOf(path, text, tooDeep.offset)}: ${tooDeep.reason}`);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [fault] = errors;
  if (fault || !tree) {
    const reason = fault
      ? printParseErrorCode(fault.error)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase()
      : "no value";
    throw new Error(`${placeOf(path, text, fault?.offset ?? 0)}: not JSON: ${reason}`);
  }
  try {
    const configuration = buildConfiguration(getNodeValue(tree), dirname(path));
    // Checked here as well as when it is applied, because only here can a fault be given its line.
    readConfiguration(configuration);
    return configuration;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    const nodes = error.path.map((_key, index) => findNodeAtLocation(tree, error.path.slice(0, index + 1)));
    throw new Error(`${placeOf(path, text, (nodes.findLast(Boolean) ?? tree).offset)}: ${error.message}`, {
      cause: error,
    });
  }
}

export function fileProvider(file: string): Provider {
  const path = resolve(file);
  const configuration = portable({ type: "file", options: { path } }, () => readConfigurationFile(path));
  return { name: path, configuration, watches: [path] };
}

/** Configures from a JSON file, and again whenever it changes. A broken edit is reported and changes nothing. */
export function configureFromFile(file: string): void {
  override(fileProvider(file));
}
