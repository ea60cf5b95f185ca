import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, root } from "./lib/shell.mjs";
import { packageVsix } from "./lib/vsix.mjs";

await main(() => {
  ensureDependencies();
  packageVsix(root, { quiet: false });
});
