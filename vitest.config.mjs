import { defineConfig } from "vitest/config";
import { watModule } from "./scripts/lib/wat.mjs";

const wat = { name: "wat", enforce: "pre", load: (path) => (path.endsWith(".wat") ? watModule(path) : undefined) };

// Timeouts only catch hangs: speed is measured in bench/.
const project = (name, test = {}) => ({
  plugins: [wat],
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 120_000, hookTimeout: 300_000, ...test },
});

export const editorProject = project("editor", {
  globalSetup: ["test/editor/support/setup.ts", "test/support/cluster-setup.ts"],
  fileParallelism: false,
  // Keys and clicks can race with the editor's own work. The report marks a test that needed its second try.
  retry: 1,
  expect: { poll: { timeout: 60_000, interval: 100 } },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", { setupFiles: ["test/support/seed.ts", "test/support/short-logs.ts"] }),
      project("cli", { globalSetup: ["test/support/build.ts"] }),
      project("conformance", { globalSetup: ["test/support/build.ts"], setupFiles: ["test/support/seed.ts"] }),
      project("index", {
        globalSetup: ["test/support/build.ts", "test/support/cluster-setup.ts"],
        setupFiles: ["test/support/seed.ts"],
      }),
      editorProject,
    ],
  },
});
