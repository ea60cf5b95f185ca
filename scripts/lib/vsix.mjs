import fs from "node:fs";
import path from "node:path";
import { root, run } from "./shell.mjs";

const manifest = () => JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

export function build() {
  run(process.execPath, ["esbuild.mjs"]);
}

/** Node's arguments for packing what is built into `vsix`. Every dependency is bundled already. */
export function vsceArguments(vsix) {
  // The README's links are made absolute with the repository's address.
  const links = manifest().repository ? [] : ["--allow-missing-repository", "--no-rewrite-relative-links"];
  return ["node_modules/@vscode/vsce/vsce", "package", "--no-dependencies", ...links, "--out", vsix];
}

/** Builds the extension and writes its VSIX into `folder`. Returns the file's path. */
export function packageVsix(folder, { quiet = true } = {}) {
  build();
  const { name, version } = manifest();
  const vsix = path.join(folder, `${name}-${version}.vsix`);
  run(process.execPath, vsceArguments(vsix), { quiet });
  return vsix;
}
