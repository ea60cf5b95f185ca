import { expect, test } from "vitest";
import { runCli } from "../support/cli.js";
import { tempFolder } from "../support/files.js";

const cwd = tempFolder({
  "app/src/Orders.java": `import org.slf4j.*;
class Orders {
  static final Logger log = LoggerFactory.getLogger(Orders.class);
  void pay(int id) {
    log.warn("Order {} is overdue", id);
    log.info("Basket {} emptied", id);
    log.info("Basket {} emptied", -id);
  }
}`,
  "app/logback.xml": `<configuration><appender name="A" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%msg ~ %logger ~ %level%n</pattern></encoder></appender></configuration>`,
});
const input = "Order 7 is overdue ~ Orders ~ WARN\nBasket 7 emptied ~ Orders ~ INFO\n";
const view = (...args) => runCli(["view", "--source", "app", ...args], { cwd, input }).stdout;
const sources = (json) =>
  json
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).source);

test("JSON has the place, and none on a tie; the folder's pattern reads the log", () => {
  expect(sources(view("--format", "json"))).toEqual([{ file: "src/Orders.java", line: 5 }, undefined]);
});

test("plain shows the place, and raw is unchanged", () => {
  expect(view("--format", "plain")).toMatch(/- Order 7 is overdue \(Orders\.java:5\)\n.*- Basket 7 emptied\n$/);
  expect(view("--format", "raw")).toBe(input);
});

test("parameters stand out, and the message keeps its level's colour", () => {
  expect(view("--color", "always")).toContain("\x1b[33mOrder \x1b[0m\x1b[1;33m7\x1b[0m\x1b[33m is overdue\x1b[0m");
  expect(view("--format", "html")).toMatch(/<b>.*>7<.*<span class="dim">\(Orders\.java:5\)/);
});

test("run finds statements too", () => {
  const command = [process.execPath, "-e", `process.stdout.write(${JSON.stringify(input)})`];
  const { stdout } = runCli(["run", "--source", "app", "--format", "json", "--", ...command], { cwd });
  expect(sources(stdout)).toEqual([{ file: "src/Orders.java", line: 5 }, undefined]);
});

test.each(["missing", "app/logback.xml"])("--source %s is refused in one line", (folder) => {
  const { status, stdout, stderr } = runCli(["view", "--source", folder], { cwd, input });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(new RegExp(`^logwright: ${folder}: .+\\n$`));
});
