import path from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, root } from "./lib/shell.mjs";
import { packageVsix } from "./lib/vsix.mjs";

await main(() => {
  ensureDependencies();
  console.log(`Wrote ${path.basename(packageVsix(root))}`);
});
