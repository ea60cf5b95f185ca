import ts from "typescript";
import { expect, it } from "vitest";
import { root, tempFolder } from "../../../support/files.js";

const COMPILES = [
  `log.info("a")`,
  `log.info("a {} {}", 1, "b")`,
  `log.info(marker, "a {}", 1, error)`,
  `log.error("a", caught)`,
  `log.error("a {}", caught)`,
  `log.error("a {}", whatever)`,
  `log.error("a {}", { name: "n", message: "m" })`,
  `log.error("{} {}", error, 1)`,
  `log.error(error)`,
  String.raw`log.info("a \\{} {}", 1)`,
  String.raw`log.info("C:\\\\{}", 1)`,
  `log.info(text, 1, 2)`,
  "log.info(`a ${text} {}`, 1, 2)",
  `log.info("{} {}", ...values)`,
  `log.info(text ? "a {}" : "b {}", 1)`,
  `Promise.resolve().catch(log.error)`,
  // As programs of release 0.1 may be written.
  `(standIn: Pick<lib.Logger, keyof lib.Logger & string>): typeof log => standIn`,
  `(own: lib.Appender): ReturnType<typeof lib.consoleAppender> => own`,
  `(): void => lib.flush()`,
  `async (): Promise<boolean> => await lib.flush()`,
];
const DOES_NOT = [
  `log.info("a {}")`,
  `log.info("a {} {}", 1)`,
  `log.info("a", 1)`,
  `log.info("a {}", 1, "b")`,
  `log.info("a {}", 1, error, error)`,
  `log.info(marker, "a {}")`,
  `log.error("a {}", error)`,
  `log.error("a {} {}", 1, new TypeError())`,
  String.raw`log.info("a \\{}", 1)`,
];

it("makes a wrong number of arguments a compile error", () => {
  const header = `import * as lib from "${root}/shared/index.js"; import { getLogger, getMarker } from "${root}/shared/index.js"; const log = getLogger("a"), marker = getMarker("M"), error = new Error(); declare const text: string, caught: unknown, whatever: any, values: number[];`;
  const calls = [...COMPILES, ...DOES_NOT];
  const file = `${tempFolder({ "calls.ts": [header, ...calls].join(";\n") })}/calls.ts`;
  const { options } = ts.getParsedCommandLineOfConfigFile(
    `${root}/tsconfig.json`,
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const program = ts.createProgram([file], options);
  const source = program.getSourceFile(file);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => calls[source.getLineAndCharacterOfPosition(start).line - 1]);
  expect(refused).toEqual(DOES_NOT);
});
