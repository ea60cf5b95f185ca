import type { Workspace } from "../../project/workspace.js";
import type { LoggingFacts } from "../../statement.js";
import { loadParser, type Parse } from "../parser.js";
import { findStatements, LOGGING_METHOD } from "./calls.js";
import { type JavaFile, readFile, settle } from "./declarations.js";
import { FACTORY_METHOD, findLoggerDeclarations } from "./logger-declarations.js";
import { withoutUnclosedStrings } from "./repair.js";
import type { Unit } from "./scope.js";
import type { FindType } from "./types.js";

/** Other files are parsed only when a type that they declare matters, and found by Java's rule that a file is named after its class. */
function typeFinder(parse: Parse, workspace: Workspace): FindType {
  const declarationsOf = workspace.derive((path, text) =>
    parse(text, (root) => settle(readFile(path, root)), withoutUnclosedStrings(text)),
  );
  return (packageName, name, from) => {
    const own = from.packageName === packageName ? from.types.get(name) : undefined;
    if (own) return own;
    for (const path of workspace.filesNamed(`${name}.java`, from.path)) {
      const file: JavaFile | undefined = declarationsOf(path);
      if (file?.packageName === packageName) return file.types.get(name);
    }
    return undefined;
  };
}

export async function loadJava(workspace: Workspace): Promise<(path: string, text: string) => LoggingFacts> {
  const parse = await loadParser("tree-sitter-java/tree-sitter-java.wasm");
  const findType = typeFinder(parse, workspace);
  return (path, text) => {
    if (text.search(LOGGING_METHOD) < 0 && text.search(FACTORY_METHOD) < 0) return { statements: [], loggers: [] };
    return parse(
      text,
      (root) => {
        const unit: Unit = { parse, findType, file: readFile(path, root), typesByBody: new Map() };
        return { statements: findStatements(root, unit), loggers: findLoggerDeclarations(root, unit) };
      },
      withoutUnclosedStrings(text),
    );
  };
}
