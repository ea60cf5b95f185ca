import path from "node:path";
import { createAnalyzer } from "../../server/analysis/analyzer.js";
import { describeLevels } from "../../server/features/level-hover.js";
import { turnOnOffers } from "../../server/features/turn-on.js";
import { applyEdits } from "../../server/model/finding.js";
import { positionFinder } from "../../server/model/line-index.js";
import { createLevelFinder } from "../../server/project/levels/answers.js";
import { Workspace } from "../../server/workspace/workspace.js";
import { tempFolder } from "./files.js";

const BOOT_PARENT = `<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId>
<version>4.2.0</version><relativePath/></parent>`;

/** A POM of the group `shop`. Dependencies are `group:name` or `group:name:version`. */
export function pom(name, dependencies, rest = "") {
  const declared = dependencies.map((id) => {
    const [group, artifact, version] = id.split(":");
    const written = `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>`;
    return `<dependency>${written}${version ? `<version>${version}</version>` : ""}</dependency>`;
  });
  const parent = dependencies.some((id) => id.includes("spring-boot")) ? BOOT_PARENT : "";
  return `<project>${parent}<groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${rest}
<dependencies>${declared.join("")}</dependencies></project>`;
}

export const BOOT_STARTER = "org.springframework.boot:spring-boot-starter";
export const BOOT_MAIN = "package com.shop;\n@SpringBootApplication\nclass App {}";
export const PLAIN_MAIN = "package com.shop;\nclass App { public static void main(String[] all) {} }";

/** Asks about the logging calls of a project made of `files`. */
export function levelsIn(files) {
  const folder = tempFolder(files);
  const workspace = new Workspace();
  workspace.addRoot(folder);
  const analyzer = createAnalyzer(workspace);
  const askLevels = createLevelFinder(workspace, () => undefined);
  const relative = (file) => path.relative(folder, file);

  return async function callsIn(source) {
    const file = path.join(folder, source);
    const { statements = [] } = (await analyzer.identify(file)).facts;
    return statements.map((statement) => ({
      answers: () => askLevels(file, statement),
      async hover() {
        const answers = await askLevels(file, statement);
        const link = (place) =>
          `[${path.basename(place.path)}:${positionFinder(workspace.text(place.path))(place.span.start).line + 1}]`;
        return answers && describeLevels(answers, link);
      },
      /** By title, the files that each offer leaves. */
      async offers() {
        const offers = await turnOnOffers(await askLevels(file, statement), (texts) =>
          askLevels(file, statement, texts),
        );
        const left = ({ path: changed, text = "", edits }) => [relative(changed), applyEdits(text, edits)];
        return Object.fromEntries(offers.map(({ title, changes }) => [title, Object.fromEntries(changes.map(left))]));
      },
    }));
  };
}
