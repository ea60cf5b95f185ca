import fs from "node:fs";
import path from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { inject } from "vitest";
import { startCodeServer, workbenchUrl } from "../../../scripts/lib/code-server.mjs";
import { copyExamples } from "../../../scripts/lib/examples.mjs";
import { which } from "../../../scripts/lib/shell.mjs";
import { type Files, tempFolder, writeFiles } from "../../support/files.js";
import { type Theme, THEMES, type Workbench, workbench } from "./workbench.js";

interface LaunchOptions {
  /** Added to the copy of examples/ that the editor opens. */
  files?: Files;
  settings?: Record<string, unknown>;
  theme?: Theme;
  viewport?: { width: number; height: number };
  /** Device pixels to a CSS pixel: 2 for sharp screenshots. */
  scale?: number;
  /** false opens the folder in Restricted Mode. */
  trusted?: boolean;
  /** A module whose `run()` VS Code calls in the extension host. */
  suite?: string;
}

export interface Editor extends Workbench {
  page: Page;
  /** The open folder: a copy of examples/. */
  folder: string;
  /** The ancestor of the extension host and of all that it starts. */
  pid: number;
  close(): Promise<void>;
}

const TEST_SETTINGS = {
  "terminal.integrated.gpuAcceleration": "off", // The DOM renderer, whose text can be read.
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "security.workspace.trust.startupPrompt": "never",
};

// The editor works with no network, and the tests prove it.
const OFFLINE = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

/** Starts a real VS Code with the packaged extension installed, and opens it in Chromium. Close it when done. */
export async function launch(options: LaunchOptions = {}): Promise<Editor> {
  const { theme = "dark", viewport = { width: 1280, height: 800 } } = options;
  const profile = tempFolder();
  const folder = copyExamples(profile);
  writeFiles(folder, options.files ?? {});

  const server = await startCodeServer({
    profile,
    vsix: inject("vsix"),
    trusted: options.trusted,
    settings: { ...TEST_SETTINGS, "workbench.colorTheme": THEMES[theme].id, ...options.settings },
    env: { PATH: process.env.PATH, LANG: "C.UTF-8", HOME: profile, SHELL: "/bin/bash" },
  });
  let browser: Browser | undefined;
  const close = async () => {
    await browser?.close();
    server.stop();
    await server.exited;
  };

  try {
    browser = await chromium.launch({ executablePath: which("chromium"), args: OFFLINE });
    const context = await browser.newContext({
      viewport,
      deviceScaleFactor: options.scale,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(60_000);
    await context.request.post(`${server.url}/login`, { form: { password: server.password }, maxRedirects: 0 });
    const page = await context.newPage();
    const payload = options.suite && {
      extensionDevelopmentPath: installedExtension(profile),
      extensionTestsPath: options.suite,
    };
    await page.goto(workbenchUrl(server.url, folder, payload || {}));
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return { ...workbench(page), page, folder, pid: server.pid!, close };
  } catch (error) {
    await close();
    throw new Error(`The editor did not open. Its log:\n${server.log()}`, { cause: error });
  }
}

function installedExtension(profile: string): string {
  const [extension] = JSON.parse(fs.readFileSync(path.join(profile, "extensions/extensions.json"), "utf8"));
  return extension.location.path;
}
