import type { FrameLocator, Locator, Page } from "playwright-core";

export const THEMES = {
  dark: { id: "Default Dark Modern", label: "Dark Modern", className: "vs-dark" },
  light: { id: "Default Light Modern", label: "Light Modern", className: "vs" },
  "high-contrast": { id: "Default High Contrast", label: "Dark High Contrast", className: "hc-black" },
  "high-contrast-light": { id: "Default High Contrast Light", label: "Light High Contrast", className: "hc-light" },
};

export type Theme = keyof typeof THEMES;

/** What a person does in the window and reads from it. Readers give what is on screen now: use `expect.poll`. */
export interface Workbench {
  /** Runs a command from the palette by its whole title, as in "View: Toggle Problems". */
  command(title: string): Promise<void>;
  /** Opens a file of the folder by its name. */
  open(name: string, line?: number, column?: number): Promise<void>;
  /** Types into the open input box and presses Enter. */
  answer(text: string): Promise<void>;
  /** Clicks an item of the open quick pick. */
  choose(label: string): Promise<void>;
  /** Starts a command line with Logwright: Run Command. */
  run(commandLine: string): Promise<void>;
  /** Clicks the first CodeLens with this title in the active editor. */
  clickLens(title: string | RegExp): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  /** The active editor's tab title. */
  activeTab(): Promise<string>;
  editorText(): Promise<string>;
  outputText(): Promise<string>;
  terminalText(): Promise<string>;
  terminalRows: Locator;
  notifications(): Promise<string[]>;
  webview(): FrameLocator;
  screenshot(file: string): Promise<void>;
}

export function workbench(page: Page): Workbench {
  const input = page.locator(".quick-input-box input");
  const item = (label: string) =>
    page
      .locator(".quick-input-list .monaco-list-row")
      .filter({ has: page.getByText(label, { exact: true }) })
      .first();
  const tab = page.locator(".editor-group-container.active .tab.active .label-name");
  const terminalRows = page.locator(".terminal-wrapper.active .xterm-rows > div");

  // An open palette does not list what is registered later, so ask again until the item is there.
  async function pick(query: string, label: string): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await page.keyboard.press("F1");
        await input.fill(query, { timeout: 5000 });
        await item(label).waitFor({ timeout: 5000 });
        break;
      } catch (error) {
        await page.keyboard.press("Escape");
        if (attempt === 6) throw new Error(`The palette does not offer "${label}"`, { cause: error });
      }
    }
    await item(label).click();
  }

  const command = (title: string) => pick(`>${title}`, title);

  async function answer(text: string): Promise<void> {
    await input.fill(text);
    await input.press("Enter");
  }

  return {
    command,
    async open(name, line, column = 1) {
      await pick(line ? `${name}:${line}:${column}` : name, name);
      await tab.getByText(name, { exact: true }).waitFor();
      await page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
    },
    answer,
    async run(commandLine) {
      await command("Logwright: Run Command");
      await page.getByPlaceholder("The command to run").waitFor();
      await answer(commandLine);
    },
    choose: (label) => item(label).click(),
    // A file that comes to the front first shows the lenses that VS Code cached, which are text and run nothing.
    clickLens: (title) =>
      page.locator(".editor-group-container.active .codelens-decoration a", { hasText: title }).first().click(),
    async setTheme(theme) {
      await command("Preferences: Color Theme");
      await page.getByPlaceholder("Select Color Theme").fill(THEMES[theme].label);
      await item(THEMES[theme].label).click();
      await input.waitFor({ state: "hidden" });
      await page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
    },
    activeTab: () => tab.innerText(),
    editorText: () => textOf(page.locator(".editor-group-container.active .view-line")),
    outputText: () => textOf(page.locator(".output-view .view-line")),
    terminalText: () => textOf(terminalRows),
    terminalRows,
    notifications: () => page.locator(".notification-list-item-message").allInnerTexts(),
    webview: () => page.frameLocator("iframe.webview.ready").frameLocator("#active-frame"),
    screenshot: async (file) => void (await page.screenshot({ path: file, animations: "disabled" })),
  };
}

/** Rows from top to bottom: the editor reuses its elements in any order. */
async function textOf(rows: Locator): Promise<string> {
  const lines = await rows.evaluateAll((elements) =>
    elements
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((element) => element.textContent ?? ""),
  );
  return lines
    .map((line) => line.replaceAll("\u00a0", " ").trimEnd())
    .join("\n")
    .trimEnd();
}
