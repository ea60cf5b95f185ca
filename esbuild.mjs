// Builds dist/. With --types it also declares the library's types, which takes longer than all the rest.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { thirdPartyNotices } from "./scripts/lib/notices.mjs";
import { withoutLeadingSpreads } from "./scripts/lib/spreads.mjs";
import { watPlugin } from "./scripts/lib/wat.mjs";

process.chdir(import.meta.dirname);
const { resolve } = createRequire(import.meta.url);
const { types } = parseArgs({ options: { types: { type: "boolean" } } }).values;

const WASM_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-java/tree-sitter-java.wasm",
  "tree-sitter-typescript/tree-sitter-typescript.wasm",
  "tree-sitter-typescript/tree-sitter-tsx.wasm",
];
/** The TypeScript grammars extend this one, so their WASM files hold it too. */
const BASE_GRAMMAR = "tree-sitter-javascript/package.json";
const LIBRARY_ENTRIES = ["shared/index.ts", "shared/ansi/index.ts", "shared/logger/pl4j/index.ts"];

const PROGRAMS = {
  extension: "extension/main.ts",
  "language-client": "vscode-languageclient/node",
  server: "server/lsp/main.ts",
  commands: "cli/main.ts",
  check: "cli/check-run.ts",
  interactive: "cli/interactive.ts",
  mcp: "cli/mcp-run.ts",
  "agent-tools": "shared/agents/toolbox.ts",
  "check-worker": "server/check/worker.ts",
  "session-worker": "shared/logs/session/worker.ts",
};

/** A dynamic import of another program loads that one's bundle, so no command pays to parse the others' code. */
const separatePrograms = {
  name: "separate-programs",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      const source = join(path.startsWith(".") ? resolveDir : import.meta.dirname, path.replace(/\.js$/, ".ts"));
      const name = Object.keys(PROGRAMS).find((key) => join(import.meta.dirname, PROGRAMS[key]) === source);
      return name && { path: `./${name}.cjs`, external: true };
    });
  },
};

/** string-width takes 20 ms to load, and only text beyond ASCII needs it. */
const lateStringWidth = {
  name: "late-string-width",
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "late" }));
    bundler.onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'export default (text) => require("./node_modules/string-width/index.js").default(text);',
      resolveDir: import.meta.dirname,
    }));
  },
};

/** Libraries that few runs need. Each is a bundle of its own, which a stand-in loads on first use. */
const LATE_LIBRARIES = {
  "iconv-lite": "export default new Proxy({}, { get: (_, name) => load()[name] });",
  chardet: "export const analyse = (bytes) => load().analyse(bytes);",
  "ansi-to-html": "export default function (options) { return new (load())(options); }",
  "seek-bzip": "export default new Proxy({}, { get: (_, name) => load()[name] });",
  "xz-decompress": "export default new Proxy({}, { get: (_, name) => load()[name] });",
  fzstd: "export function Decompress(onData) { return new (load().Decompress)(onData); }",
  "xxhash-wasm": "export default () => load().default();",
  yaml: ["parseAllDocuments", "isAlias", "isMap", "isScalar", "isSeq"]
    .map((name) => `export const ${name} = (...values) => load().${name}(...values);`)
    .join(" "),
};

const lateLibraries = {
  name: "late-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, namespace }) => {
      if (namespace === "stand-in") return { path, external: true };
      return kind === "import-statement" && path in LATE_LIBRARIES ? { path, namespace: "stand-in" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
      contents: `const load = () => require("./${path}.cjs"); ${LATE_LIBRARIES[path]}`,
    }));
  },
};

/** seek-bzip calls `new Buffer(size)`, of which Node warns on standard error once the code is outside node_modules. */
const currentBuffers = {
  name: "current-buffers",
  setup(bundler) {
    bundler.onLoad({ filter: /seek-bzip[\\/]lib[\\/]/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Buffer(", "Buffer.alloc("),
    }));
  },
};

const quickSpreads = {
  name: "quick-spreads",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      path.startsWith(join(import.meta.dirname, "server"))
        ? { contents: withoutLeadingSpreads(path, readFileSync(path, "utf8")), loader: "ts" }
        : undefined,
    );
  },
};

const common = {
  plugins: [lateStringWidth],
  absWorkingDir: import.meta.dirname,
  bundle: true,
  platform: "node",
  target: "node20",
  // The main file of jsonc-parser requires its parts in a way that no bundler follows.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  logLevel: "warning",
  metafile: true,
};

/**
 * Turns a dependency's `require("buffer")` into an import. The usual cure, `createRequire(import.meta.url)`, would fail
 * once a user bundles the library into CommonJS.
 */
const importBuiltins = {
  name: "import-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `import builtin from "${path}"; module.exports = builtin;`,
    }));
  },
};

async function buildPrograms() {
  const result = await build({
    ...common,
    entryPoints: { ...PROGRAMS, ...Object.fromEntries(Object.keys(LATE_LIBRARIES).map((name) => [name, name])) },
    plugins: [watPlugin, quickSpreads, currentBuffers, lateStringWidth, lateLibraries, separatePrograms],
    // An import() of a CommonJS file scans all of it for exports first.
    supported: { "dynamic-import": false },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    external: ["vscode"],
    // Its ES module build finds its own files through import.meta, which a CommonJS bundle lacks.
    alias: { ...common.alias, "web-tree-sitter": resolve("web-tree-sitter") },
  });
  for (const file of WASM_FILES) copyFileSync(resolve(file), `dist/${basename(file)}`);
  const hash = createHash("sha1").update(readFileSync("dist/commands.cjs")).digest("hex");
  const define = { BUNDLE_HASH: JSON.stringify(hash) };
  await build({ ...common, entryPoints: ["cli/launch.ts"], outfile: "dist/cli.cjs", format: "cjs", define });
  chmodSync("dist/cli.cjs", 0o755);
  return result;
}

function buildPanel() {
  return build({
    ...common,
    entryPoints: [
      { in: "extension/panel/webview/main.tsx", out: "panel" },
      { in: "extension/panel/webview/styles/main.css", out: "panel" },
    ],
    outdir: "dist",
    platform: "browser",
    target: "es2023",
    loader: { ".ttf": "file" },
    assetNames: "[name]",
  });
}

async function buildLibrary() {
  const library = { ...common, entryPoints: LIBRARY_ENTRIES, outbase: "shared" };
  // What is packed must not hold the chunks and types of an earlier build.
  if (types) rmSync("dist/lib", { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...library,
      outdir: "dist/lib/esm",
      format: "esm",
      splitting: true,
      plugins: [lateStringWidth, importBuiltins],
    }),
    build({ ...library, outdir: "dist/lib/cjs", format: "cjs" }),
  ]);
  // Node and TypeScript both take a file's module format from the nearest package.json.
  writeFileSync("dist/lib/cjs/package.json", '{ "type": "commonjs" }\n');
  if (!types) return results;
  execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json"], { stdio: "inherit" });
  cpSync("dist/lib/esm", "dist/lib/cjs", { recursive: true, filter: (path) => !path.endsWith(".js") });
  return results;
}

const results = await Promise.all([buildPrograms(), buildPanel(), buildLibrary()]);
const bundled = results.flat().flatMap(({ metafile }) => Object.keys(metafile.inputs));
const copied = [...WASM_FILES, BASE_GRAMMAR].map((file) => resolve(file));
writeFileSync("dist/third-party-notices.txt", thirdPartyNotices([...bundled, ...copied]));
