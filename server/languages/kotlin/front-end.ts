import type { LoggingFacts } from "../../model/facts.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { FrontEnd, Reader, SourceFile } from "../front-end.js";
import { loadParser } from "../parser.js";
import { annotationSuppressions, commentSuppressions } from "../suppressions.js";
import type { SyntaxNode } from "../syntax-node.js";
import { unparsedSpans } from "../unparsed.js";
import { addLoggerFixes } from "./add-logger.js";
import { callPatterns, findStatements } from "./calls.js";
import { readFile } from "./declarations.js";
import { findLoggerDeclarations, LOOK_UP } from "./logger-declarations.js";
import { kotlinNotation } from "./notation.js";
import { parseKotlin } from "./parser/parse.js";
import { projectFinder } from "./project.js";
import { replacePrintFixes } from "./replace-prints.js";
import type { Unit } from "./scope.js";
import { findMarkups, findSurroundings } from "./surroundings.js";

const mayLog = (text: string): boolean =>
  [...callPatterns(text), LOOK_UP, /jansi/].some((pattern) => text.search(pattern) >= 0);

function suppressedDeclaration(literal: SyntaxNode): SyntaxNode | undefined {
  const annotation = literal.ancestor("annotation", "file_annotation");
  const parent = annotation?.parent;
  if (!parent || !/^@[\w.:]*\bSuppress(Warnings)?\s*\(/.test(annotation.text)) return undefined;
  return parent.type === "modifiers" ? parent.parent : parent;
}

function readFacts(root: SyntaxNode, { text, isForCatalog }: SourceFile, unit: Unit): LoggingFacts {
  const statements = findStatements(root, unit, isForCatalog).sort((left, right) => left.span.start - right.span.start);
  return {
    statements,
    loggers: findLoggerDeclarations(root, unit),
    ...findSurroundings(root, statements),
    markups: findMarkups(root, unit),
    suppressions: [...commentSuppressions(root, text), ...annotationSuppressions(root, text, suppressedDeclaration)],
    notation: kotlinNotation(text),
    unparsed: unparsedSpans(root),
  };
}

async function load(workspace: Workspace): Promise<Reader> {
  const projectOf = projectFinder(workspace, await loadParser("tree-sitter-java/tree-sitter-java.wasm"));

  function withUnit<T>(
    { path, text, settings: { loggerTypes } }: SourceFile,
    use: (root: SyntaxNode, unit: Unit) => T,
  ): T {
    const root = parseKotlin(text);
    return use(root, {
      ...projectOf(path),
      loggerTypes,
      file: readFile(path, root),
      typesByNode: new Map(),
      inference: { types: new Map(), depth: 0 },
    });
  }

  return {
    read: (file) => (mayLog(file.text) ? withUnit(file, (root, unit) => readFacts(root, file, unit)) : {}),
    assists: (file, offset, project) =>
      withUnit(file, (root, unit) => [
        ...replacePrintFixes(root, file.text, offset, unit, project),
        ...addLoggerFixes(root, file.text, offset, unit),
      ]),
  };
}

export const kotlin: FrontEnd = { handles: (path) => /\.kt$|(?<!\.gradle)\.kts$/i.test(path), load };
