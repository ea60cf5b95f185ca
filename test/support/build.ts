export { build as setup } from "../../scripts/lib/vsix.mjs";
