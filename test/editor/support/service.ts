import fs from "node:fs";
import path from "node:path";
import { copyService } from "../../../scripts/lib/examples.mjs";
import { maven, withDownloadLock } from "../../../scripts/lib/maven.mjs";
import { type Files, tempFolder } from "../../support/files.js";

/** The Spring Boot example as `files` for `launch`, in the folder `service`, where Maven then needs no network. */
export function serviceFiles(moreProperties: readonly string[]): Files {
  const service = copyService(tempFolder());
  const files = Object.fromEntries(
    fs
      .readdirSync(service, { recursive: true, encoding: "utf8" })
      .filter((file) => path.extname(file))
      .map((file) => [`service/${file}`, fs.readFileSync(path.join(service, file), "utf8")]),
  );
  withDownloadLock(() => maven(service, ["package"]));
  files["service/src/main/resources/application.properties"] += `${moreProperties.join("\n")}\n`;
  return { ...files, "service/.mvn/maven.config": "--offline", "service/.mvn/jvm.config": "-XX:TieredStopAtLevel=1" };
}
