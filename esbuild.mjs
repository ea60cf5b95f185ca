import { chmodSync, copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";

process.chdir(import.meta.dirname);
const { resolve } = createRequire(import.meta.url);

const WASM_FILES = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-java/tree-sitter-java.wasm"];

await build({
  entryPoints: { extension: "extension/main.ts", server: "server/lsp/main.ts", cli: "cli/main.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["vscode"],
  // Its ES module build finds its own files through import.meta, which a CommonJS bundle lacks.
  alias: { "web-tree-sitter": resolve("web-tree-sitter") },
  logLevel: "warning",
});

mkdirSync("dist", { recursive: true });
for (const file of WASM_FILES) copyFileSync(resolve(file), `dist/${basename(file)}`);
chmodSync("dist/cli.cjs", 0o755);
