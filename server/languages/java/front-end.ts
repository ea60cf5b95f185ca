import type { LoggingFacts } from "../../model/facts.js";
import type { LogStatement } from "../../model/statement.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { FrontEnd, Reader, SourceFile } from "../front-end.js";
import { MAY_HAVE_PL4J } from "../jvm/apis.js";
import { lombokSettingsFinder } from "../jvm/lombok.js";
import { RENDER_CALL } from "../jvm/markup.js";
import { javaNotation } from "../jvm/notation.js";
import { loadParser } from "../parser.js";
import { annotationSuppressions, commentSuppressions } from "../suppressions.js";
import type { SyntaxNode } from "../syntax-node.js";
import { unparsedSpans } from "../unparsed.js";
import { addLoggerFixes } from "./add-logger.js";
import { findStatements, possibleCalls } from "./calls.js";
import { readFile } from "./declarations.js";
import { methodsNamed } from "./forwarder-search.js";
import { CONFIGURES_LOGGER, FACTORY_METHOD, findLoggerDeclarations } from "./logger-declarations.js";
import { overloadsFinder } from "./overloads.js";
import { javaTypeFinder } from "./project.js";
import { replacePrintFixes } from "./replace-prints.js";
import { reusingBlocks } from "./reuse.js";
import type { Unit } from "./scope.js";
import { type Skeleton, skeletonOf } from "./skeleton.js";
import { findMarkups, findSurroundings } from "./surroundings.js";

const HAS_OTHER_FACTS = new RegExp(`${FACTORY_METHOD.source}|jansi`);
const WANTED_BESIDES_CALLS = new RegExp(
  [FACTORY_METHOD, RENDER_CALL, CONFIGURES_LOGGER, /"logwright/].map(({ source }) => source).join("|"),
  "g",
);

function suppressedDeclaration(literal: SyntaxNode): SyntaxNode | undefined {
  const annotation = literal.ancestor("annotation");
  return annotation?.field("name")?.text.endsWith("SuppressWarnings") ? annotation.parent?.parent : undefined;
}

function readFacts(root: SyntaxNode, text: string, statements: LogStatement[], unit: Unit): LoggingFacts {
  return {
    statements,
    unparsed: unparsedSpans(root),
    loggers: findLoggerDeclarations(root, unit),
    ...findSurroundings(root, statements),
    markups: text.includes("jansi") ? findMarkups(root, unit) : [],
    suppressions: [...commentSuppressions(root, text), ...annotationSuppressions(root, text, suppressedDeclaration)],
    notation: javaNotation(text),
  };
}

async function load(workspace: Workspace): Promise<Reader> {
  const parse = await loadParser("tree-sitter-java/tree-sitter-java.wasm");
  const reusing = reusingBlocks(new RegExp(`${FACTORY_METHOD.source}|${CONFIGURES_LOGGER.source}`));
  const lombokFor = lombokSettingsFinder(workspace);
  const findType = javaTypeFinder(workspace, parse, lombokFor);

  function withUnit<T>(source: SourceFile, skeleton: Skeleton, use: (root: SyntaxNode, unit: Unit) => T): T {
    const {
      path,
      text,
      settings: { loggerTypes },
    } = source;
    const unitOf = (root: SyntaxNode): Unit => ({
      parse,
      findType,
      loggerTypes,
      isForCatalog: source.isForCatalog,
      file: readFile(path, root, skeleton, lombokFor, parse),
      typesByNode: new Map(),
      scopesByNode: new Map(),
      typesByBody: new Map(),
      localsByScope: new Map(),
      patternsByMember: new Map(),
    });
    return parse(text, (root) => use(root, unitOf(root)), skeleton.cuts);
  }

  const findOverloads = overloadsFinder(workspace, (path, offsets, { loggerTypes }, use) => {
    const text = workspace.text(path);
    return withUnit({ path, text, settings: { rules: {}, loggerTypes } }, skeletonOf(text, offsets, true), use);
  });

  return {
    read(file) {
      const { path, text, settings } = file;
      const calls = possibleCalls(text);
      if (calls.offsets.length === 0 && !HAS_OTHER_FACTS.test(text)) return {};
      // What such a method does bears on its calls in other methods.
      const forwarders = [...calls.forwardedNames].flatMap((name) => methodsNamed(text, name));
      const surroundings = JSON.stringify([
        path,
        settings.loggerTypes,
        file.isForCatalog,
        workspace.changesBesides(path),
        MAY_HAVE_PL4J.test(text),
        text.includes("jansi"),
        forwarders.map(({ body }) => text.slice(body.start, body.end)),
      ]);
      return reusing(text, surroundings, (isSkipped) => {
        const others = Array.from(text.matchAll(WANTED_BESIDES_CALLS), ({ index }) => index);
        const wanted = [...calls.offsets, ...others].filter((offset) => !isSkipped(offset));
        const skeleton = skeletonOf(
          text,
          wanted.sort((left, right) => left - right),
          file.isForCatalog,
        );
        return withUnit(file, skeleton, (root, unit) => {
          const offsets = calls.offsets.filter((offset) => !isSkipped(offset));
          return readFacts(root, text, findStatements(root, offsets, unit, findOverloads(unit)), unit);
        });
      });
    },
    assists: (file, offset, project) =>
      withUnit(file, { ...skeletonOf(file.text, [], true), cuts: [] }, (root, unit) => [
        ...replacePrintFixes(root, file.text, offset, unit, project),
        ...addLoggerFixes(root, file.text, offset, unit),
      ]),
  };
}

export const java: FrontEnd = { handles: (path) => /\.java$/i.test(path), load };
