import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { Language, Parser } from "web-tree-sitter";
import { lazy } from "../../shared/lazy.js";
import { SyntaxNode } from "./syntax-node.js";

/** Parses `text` and frees the tree once `use` returns. `repaired` is parsed in its place, and has the same length. */
export type Parse = <T>(text: string, use: (root: SyntaxNode) => T, repaired?: string) => T;

/** The build copies WASM files beside the bundle. Unbundled, as in tests, they are in their packages. */
function locateWasm(specifier: string): string {
  const bundled = join(__dirname, basename(specifier));
  return existsSync(bundled) ? bundled : createRequire(__filename).resolve(specifier);
}

const startRuntime = lazy(() => Parser.init({ locateFile: () => locateWasm("web-tree-sitter/web-tree-sitter.wasm") }));

export async function loadParser(grammar: string): Promise<Parse> {
  await startRuntime();
  const parser = new Parser().setLanguage(await Language.load(locateWasm(grammar)));
  return (text, use, repaired = text) => {
    const tree = parser.parse(repaired)!;
    try {
      return use(new SyntaxNode(tree.rootNode, text));
    } finally {
      tree.delete();
    }
  };
}
