import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const folder = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: "Imports run one way: see docs/architecture.md." });
const editor = { regex: "^vscode(-languageclient.*)?$", message: "Only extension/ knows VS Code." };
const protocol = { regex: "^vscode-languageserver", message: "Only server/lsp/ knows the protocol." };
const trees = { regex: "tree-sitter", message: "Only server/languages/ sees syntax trees." };

const layer = (files, ...patterns) => ({ files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } });
const outerFolders = [folder("extension"), folder("cli")];

/** From the lowest up. A folder imports only itself and those before it. */
const SHARED_LAYERS = [
  ["util"],
  ["event", "ansi"],
  ["pattern"],
  ["layout"],
  ["logger"],
  ["logs/parse"],
  ["logs/templates"],
  ["logs/query"],
  ["logs/source"],
  ["logs/store"],
  ["logs/remote"],
  ["logs/export"],
  ["logs/session"],
  ["logs/browsing"],
  ["terminal", "agents"],
  ["viewer"],
];

const SERVER_LAYERS = [
  ["model"],
  ["workspace"],
  ["languages"],
  ["project"],
  ["rules"],
  ["settings"],
  ["analysis"],
  ["fixes", "features", "catalog"],
  ["check"],
  ["lsp"],
];

/** The rules for the layers inside `root`, each on top of the patterns that hold for all of `root`. */
const innerLayers = (root, layers, ...patterns) =>
  layers.flatMap((names, index) => {
    const above = layers.slice(index + 1).flat();
    // A sibling inside `logs/` is reached without that name.
    const spellings = (name) =>
      above.flatMap((other) => (name.startsWith("logs/") ? [other, other.replace("logs/", "")] : other));
    return names.map((name) => layer(`${root}/${name}/**`, ...patterns, ...[...new Set(spellings(name))].map(folder)));
  });

const outsideServer = [...outerFolders, folder("protocol"), editor, protocol];
const outsideShared = [...outerFolders, folder("server"), folder("protocol"), editor, protocol, trees];

/** All of shared/logs runs on the worker, but for the way there and the words for what comes back. */
const engine = {
  regex:
    "shared\\/logs\\/(?!session\\/(api|host|questions)\\.js|browsing\\/(bookmarks|whole-loggers)\\.js|source\\/named(-files)?\\.js|query\\/(left-out|key-names|tokens)\\.js)",
  allowTypeImports: true,
  message: "The extension host never parses a log: ask the worker, through LogHost.",
};

/** The panel's page also reads and writes the text of queries, which touches no log. */
const engineForPage = {
  ...engine,
  regex: `${engine.regex}(?!query\\/(typing|tokens|key-names|term-pattern|statistics\\/measure)\\.js|browsing\\/)`,
};

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      // Escape sequences are this project's subject.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["{shared,server,extension,cli}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  layer("shared/**", ...outsideShared),
  ...innerLayers("shared", SHARED_LAYERS, ...outsideShared),
  layer("protocol/**", { regex: ".", message: "protocol/ holds types only, and imports nothing." }),
  layer("server/**", ...outsideServer, trees),
  ...innerLayers("server", SERVER_LAYERS, ...outsideServer, trees),
  ...innerLayers("server", SERVER_LAYERS, ...outsideServer).filter(({ files }) => files[0] === "server/languages/**"),
  layer("server/lsp/**", ...outerFolders, editor, trees),
  layer("cli/**", folder("extension"), folder("protocol"), editor, protocol, trees),
  layer("extension/**", folder("server"), folder("cli"), trees, engine),
  layer("extension/panel/webview/**", folder("server"), folder("cli"), trees, engineForPage),
  {
    files: ["extension/**/*.{ts,tsx}"],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: `ImportExpression[source.value=/${engine.regex}/]`, message: engine.message },
      ],
    },
  },
);
