import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "../..");
const require = createRequire(import.meta.url);

/** Loads modules of the project that the package does not export, by their paths from the root, as one object. */
export function internals(...paths) {
  const outfile = join(root, ".cache", `bench-${process.pid}.cjs`);
  buildSync({
    stdin: { contents: paths.map((path) => `export * from "./${path}";`).join("\n"), resolveDir: root },
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js", "web-tree-sitter": require.resolve("web-tree-sitter") },
    bundle: true,
    platform: "node",
    outfile,
  });
  process.on("exit", () => require("node:fs").rmSync(outfile));
  return require(outfile);
}
