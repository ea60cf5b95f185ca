// Each file here drives the editor as a test does, and writes one surface's pictures to docs/images.
import { defineConfig } from "vitest/config";
import { editorProject } from "../../vitest.config.mjs";
import { root } from "../lib/shell.mjs";

const globalSetup = ["scripts/screenshots/shrink.mjs", ...editorProject.test.globalSetup];

export default defineConfig({
  root,
  test: { ...editorProject.test, globalSetup, include: ["scripts/screenshots/*.ts"] },
});
