import type { LoggingFacts } from "../../facts.js";
import type { Notice } from "../../finding.js";
import type { Workspace } from "../../project/workspace.js";
import type { FrontEnd, Reader, SourceFile } from "../front-end.js";
import { loadParser, type Parse } from "../parser.js";
import { commentSuppressions } from "../suppressions.js";
import type { SyntaxNode } from "../syntax-node.js";
import { addLoggerFixes } from "./add-logger.js";
import { findMarkups, findStatements } from "./calls.js";
import { createResolver, type MeaningOf } from "./meaning.js";
import { scriptNotation } from "./notation.js";
import { type Exports, findOrigin, readExports } from "./origin.js";
import { findLoggerDeclarations, findSurroundings } from "./surroundings.js";

const LIBRARY = /["'](logwright(\/\w+)?|pino)["']/;
const RELATIVE_IMPORT = /(from|require\(|import\()\s*["']\.\.?[/"']/;
const LOGGING_CALL = /\.(trace|debug|info|warn|error|fatal|at[A-Z][a-z]+)\s*\(|log(ger)?\??\.\w+\(/i;
const MINIFIED_LINE_LENGTH = 500;
const MINIFIED: Notice = {
  span: { start: 0, end: 0 },
  message: `This file is taken for minified and is not checked: its average line is past the limit of ${MINIFIED_LINE_LENGTH} characters.`,
};
const NO_EXPORTS: Exports = { named: new Map(), forwarded: [] };

const isTyped = (path: string): boolean => /tsx?$/i.test(path);
/** Minifiers write JavaScript. */
const isMinified = (path: string, text: string): boolean =>
  !isTyped(path) && text.length / text.split(/\r\n?|\n/).length > MINIFIED_LINE_LENGTH;
const mayLog = (text: string): boolean => LIBRARY.test(text) || (RELATIVE_IMPORT.test(text) && LOGGING_CALL.test(text));

function readFacts(root: SyntaxNode, { path, text, isForCatalog }: SourceFile, meaningOf: MeaningOf): LoggingFacts {
  const statements = findStatements(root, meaningOf, isForCatalog).sort(
    (left, right) => left.span.start - right.span.start,
  );
  return {
    statements,
    loggers: findLoggerDeclarations(root, meaningOf, isTyped(path)),
    ...findSurroundings(root, statements),
    markups: findMarkups(root, meaningOf),
    suppressions: commentSuppressions(root, text),
    notation: scriptNotation(text),
  };
}

async function load(workspace: Workspace): Promise<Reader> {
  const parseTs = await loadParser("tree-sitter-typescript/tree-sitter-typescript.wasm");
  const parseTsx = await loadParser("tree-sitter-typescript/tree-sitter-tsx.wasm");
  // Any JavaScript file may have JSX in it, which only the `<T>value` casts of plain TypeScript rule out.
  const parserFor = (path: string): Parse => (/ts$/i.test(path) ? parseTs : parseTsx);
  const resolve = createResolver(
    workspace.derive((path, text) => (isMinified(path, text) ? NO_EXPORTS : parserFor(path)(text, readExports))),
  );
  const meaningsIn =
    (path: string): MeaningOf =>
    (node) =>
      resolve(findOrigin(node), path);

  return {
    read(file) {
      const { path, text } = file;
      if (!mayLog(text)) return {};
      if (isMinified(path, text)) return { notices: [MINIFIED] };
      return parserFor(path)(text, (root) => readFacts(root, file, meaningsIn(path)));
    },
    assists: ({ path, text }, offset) =>
      LIBRARY.test(text)
        ? parserFor(path)(text, (root) => addLoggerFixes(root, text, offset, meaningsIn(path), isTyped(path)))
        : [],
  };
}

export const typescript: FrontEnd = {
  handles: (path) => /\.([cm]?[jt]s|[jt]sx)$/i.test(path) && !/\.d\.[cm]?ts$|[.-]min\.[cm]?js$/i.test(path),
  load,
};
