import { installEngine } from "./lib/cluster-install.mjs";
import { installCodeServer } from "./lib/code-server-install.mjs";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { fetchLibraries } from "./lib/jars.mjs";
import { main, run } from "./lib/shell.mjs";
import { ALL_PURPOSES, ensureSystemPackages } from "./lib/system-packages.mjs";

await main(() => {
  ensureDependencies();
  ensureSystemPackages(ALL_PURPOSES);
  installCodeServer();
  fetchLibraries();
  installEngine();
  run("npm", ["run", "lint"]);
  run("npm", ["run", "typecheck"]);
  run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
});
