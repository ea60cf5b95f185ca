import path from "node:path";
import { buildSync } from "esbuild";
import { root } from "./shell.mjs";

/** Bundles test/editor/suite into `folder`, as the CommonJS module that an extension host loads. Returns its path. */
export function bundleSuite(folder) {
  const outfile = path.join(folder, "suite.cjs");
  const entryPoints = [path.join(root, "test/editor/suite/index.ts")];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", external: ["vscode"], logLevel: "warning" });
  return outfile;
}
