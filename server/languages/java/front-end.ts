import type { LoggingFacts } from "../../facts.js";
import type { Workspace } from "../../project/workspace.js";
import type { FrontEnd, Reader, SourceFile } from "../front-end.js";
import { loadParser } from "../parser.js";
import { annotationSuppressions, commentSuppressions } from "../suppressions.js";
import type { SyntaxNode } from "../syntax-node.js";
import { addLoggerFixes } from "./add-logger.js";
import { LOGGING_CALL } from "./apis.js";
import { findStatements } from "./calls.js";
import { readFile, settle } from "./declarations.js";
import { FACTORY_METHOD, findLoggerDeclarations } from "./logger-declarations.js";
import { lombokSettingsFinder } from "./lombok.js";
import { javaNotation } from "./notation.js";
import { withoutUnclosedStrings } from "./repair.js";
import type { Unit } from "./scope.js";
import { findMarkups, findSurroundings } from "./surroundings.js";
import type { FindType } from "./types.js";

const MAY_LOG = new RegExp(`${LOGGING_CALL.source}|${FACTORY_METHOD.source}|jansi|PrettyLogger`);

function suppressedDeclaration(literal: SyntaxNode): SyntaxNode | undefined {
  const annotation = literal.ancestor("annotation");
  return annotation?.field("name")?.text.endsWith("SuppressWarnings") ? annotation.parent?.parent : undefined;
}

function readFacts(root: SyntaxNode, text: string, unit: Unit): LoggingFacts {
  const statements = findStatements(root, unit);
  return {
    statements,
    loggers: findLoggerDeclarations(root, unit),
    ...findSurroundings(root, statements),
    markups: findMarkups(root, unit),
    suppressions: [...commentSuppressions(root, text), ...annotationSuppressions(root, text, suppressedDeclaration)],
    notation: javaNotation(text),
  };
}

async function load(workspace: Workspace): Promise<Reader> {
  const parse = await loadParser("tree-sitter-java/tree-sitter-java.wasm");
  const lombokFor = lombokSettingsFinder(workspace);
  const declarationsOf = workspace.derive((path, text) =>
    parse(text, (root) => settle(readFile(path, root, lombokFor)), withoutUnclosedStrings(text)),
  );

  // Another file is parsed only when a type that it declares matters, and is found by being named after its class.
  const findType: FindType = (packageName, name, from) => {
    const own = from.packageName === packageName ? from.types.get(name) : undefined;
    if (own) return own;
    for (const path of workspace.filesNamed(`${name}.java`, from.path)) {
      const file = declarationsOf(path);
      if (file?.packageName === packageName) return file.types.get(name);
    }
    return undefined;
  };

  function withUnit<T>(
    { path, text, settings: { loggerTypes } }: SourceFile,
    use: (root: SyntaxNode, unit: Unit) => T,
  ): T {
    const unitOf = (root: SyntaxNode): Unit => ({
      parse,
      findType,
      loggerTypes,
      file: readFile(path, root, lombokFor),
      typesByBody: new Map(),
    });
    return parse(text, (root) => use(root, unitOf(root)), withoutUnclosedStrings(text));
  }

  return {
    read: (file) => (MAY_LOG.test(file.text) ? withUnit(file, (root, unit) => readFacts(root, file.text, unit)) : {}),
    assists: (file, offset) => withUnit(file, (root, unit) => addLoggerFixes(root, file.text, offset, unit)),
  };
}

export const java: FrontEnd = { handles: (path) => /\.java$/i.test(path), load };
