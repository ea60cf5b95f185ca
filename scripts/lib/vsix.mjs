import fs from "node:fs";
import path from "node:path";
import { root, run } from "./shell.mjs";

export function build() {
  run(process.execPath, ["esbuild.mjs"]);
}

/** Builds the extension and writes its VSIX into `folder`. Returns the file's path. */
export function packageVsix(folder) {
  build();
  const { name, version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const vsix = path.join(folder, `${name}-${version}.vsix`);
  // Every dependency is bundled, and there is no repository address to make links absolute with.
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  run(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...flags, "--out", vsix], { quiet: true });
  return vsix;
}
