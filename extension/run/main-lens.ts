import { CodeLens, type Disposable, languages, Range, Uri } from "vscode";
import { withoutIcons } from "../labels.js";
import type { Projects } from "./projects.js";
import { RUN_PROJECT } from "./run-command.js";

const MAIN = /\b(?:void|fun)\s+main\s*\(/;

/** Offers to run a Spring Boot application above its `main`. */
export function registerMainLens(projects: Projects): Disposable {
  return languages.registerCodeLensProvider(
    { scheme: "file", pattern: "**/*.{java,kt}" },
    {
      onDidChangeCodeLenses: projects.onDidChange,
      async provideCodeLenses(document) {
        const text = document.getText();
        const main = text.includes("org.springframework.boot") && MAIN.exec(text);
        if (!main) return [];
        const at = document.positionAt(main.index);
        // A project with both a Maven and a Gradle build gets one lens. Run Command lists the other.
        const project = (await projects.list()).find(
          ({ mainFile }) => mainFile && Uri.file(mainFile).fsPath === document.uri.fsPath,
        );
        if (!project) return [];
        const title = `$(play)\u00a0Run with Logwright: ${withoutIcons(project.command)}`;
        return [new CodeLens(new Range(at, at), { title, command: RUN_PROJECT, arguments: [project] })];
      },
    },
  );
}
