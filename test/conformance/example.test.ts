import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/files.js";
import { compileJava } from "../support/java.js";

const read = (file) => fs.readFileSync(path.join(root, "examples", file), "utf8");
const withoutVariation = (log) => log.replace(/^[\d:.]{12} /gm, "").replace(/^\tat java\.base\/.*\n|\d+ common/gm, "");

test("the example's saved log is what the example prints", () => {
  const folder = "src/main/java/com/example/shop";
  const sources = fs.readdirSync(path.join(root, "examples", folder)).map((name) => [name, read(`${folder}/${name}`)]);
  const files = { ...Object.fromEntries(sources), "logback.xml": read("src/main/resources/logback.xml") };

  const { stdout } = compileJava(files, ["logback"]).run("com.example.shop.Shop");
  expect(withoutVariation(stdout)).toBe(withoutVariation(read("logs/shop.log")));
});
