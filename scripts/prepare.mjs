// npm builds a package that it installs from a git URL only through `prepare`, but also runs `prepare` on every
// `npm ci` in a clone, where a build would be slow and a type error would fail the install. Where npm was started tells
// the two apart.
import fs from "node:fs";
import path from "node:path";
import { main, root, run } from "./lib/shell.mjs";

const startedIn = fs.realpathSync(process.env.INIT_CWD ?? root);
const isDependency = !(startedIn + path.sep).startsWith(root + path.sep);

if (isDependency) await main(() => run(process.execPath, ["esbuild.mjs", "--types"]));
