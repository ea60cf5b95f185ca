import { accessSync, constants, existsSync } from "node:fs";
import { join } from "node:path";

const TOOLS = {
  mvn: { script: "mvnw", onWindows: "mvnw.cmd", settings: ".mvn/wrapper/maven-wrapper.properties" },
  gradle: { script: "gradlew", onWindows: "gradlew.bat", settings: "gradle/wrapper/gradle-wrapper.properties" },
};

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The words that start a build tool in `folder`: its wrapper if that is complete, else the installed one. */
export function toolIn(folder: string, tool: keyof typeof TOOLS, isWindows: boolean): string[] {
  const { script, onWindows, settings } = TOOLS[tool];
  const path = join(folder, isWindows ? onWindows : script);
  if (!existsSync(path) || !existsSync(join(folder, settings))) return [tool];
  if (isWindows) return [`.\\${onWindows}`];
  // A zip, or a commit made on Windows, loses the permission.
  return isExecutable(path) ? [`./${script}`] : ["sh", script];
}
