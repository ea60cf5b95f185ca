import { defineConfig } from "vitest/config";

// Timeouts only catch hangs: speed is measured in bench/.
const project = (name, test = {}) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 120_000, hookTimeout: 300_000, ...test },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", { setupFiles: ["test/support/seed.ts"] }),
      project("cli"),
      project("conformance", { setupFiles: ["test/support/seed.ts"] }),
      project("editor", { fileParallelism: false }),
    ],
  },
});
