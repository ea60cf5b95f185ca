// Each call is run to get its record. The conditions made from that record are then compiled in the call's place, and run.
import pino from "pino";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../server/analysis/analyzer.js";
import { catalogOfFile } from "../../server/catalog/catalog.js";
import { conditionsFor, type ValueCondition } from "../../server/features/conditions.js";
import { DEFAULT_SETTINGS } from "../../server/model/settings.js";
import { Workspace } from "../../server/workspace/workspace.js";
import { formatMessage } from "../../shared/event/value.js";
import { compileJava, compileKotlin } from "../support/java.js";
import { CAPTURE, captured } from "./support/capture.js";

/** For each statement of the file, the conditions of its record. */
async function conditionsIn(path: string, text: string, messages: string[]): Promise<ValueCondition[][]> {
  const workspace = new Workspace();
  workspace.setText(path, text);
  const analyzer = createAnalyzer(workspace, () => DEFAULT_SETTINGS);
  const { statements } = await catalogOfFile(analyzer, path);
  expect(statements.length).toBe(messages.length);
  const all: ValueCondition[][] = [];
  for (const [index, { key }] of statements.entries())
    all.push(await conditionsFor(analyzer, path, key, messages[index]!));
  return all;
}

function joined(values: ValueCondition[]): string {
  expect(values.length).toBeGreaterThan(0);
  expect(values.filter(({ condition }) => !condition)).toEqual([]);
  return values.map(({ condition }) => condition).join(" && ");
}

const JAVA_CALLS = String.raw`
log.info("int {}; long {}; char {}; boxed {}", n, big, letter, boxed);
log.info("nothing {}; or {}; n {}", none, noNumber, n);
log.info("enum {}; float {}; flag {}", state, ratio, n == 7);
log.info("hostile <{}>", hostile);
log.info("hostile last {}", hostile);
log.info("padded {}", padded);
log.info("{} comes first", padded);
log.info("empty last {}; {}", n, "".trim());
log.info("arrays {}; {}; {}; {}", numbers, letters, grid, hidden);
log.info("generic {}; {}", Cases.<Object>same(n), List.of(n));
log.info("joined " + same(n) + "; " + (n + 1) + "; " + letter + "; " + none);
log.info(n + big + " is a sum");
log.info("choice {}; {}", n > 7 ? "many" : "few", state.name());
log.info(String.format("formats %.2f; %05d; %x; %8d; %-6s; %S; %,d", ratio, n, big, n, state, padded.trim(), big));
log.info(String.format("indexed %2$s; %1$03d; %<x", n, state));
log.info(java.text.MessageFormat.format("grouped {1}; {0,number,#.0}", ratio, big));
log.atInfo().addArgument(n).log("fluent {}; {}", state);
l4j.info("dates {}; {}; {}", day, List.of(day), numbers);
l4j.printf(org.apache.logging.log4j.Level.INFO, "printf %6.1f; %s", ratio, none);
jul.log(java.util.logging.Level.INFO, "jul {0}; {1}; {2}", new Object[] {big, day, none});
`
  .trim()
  .split("\n");

/** It runs with 7, as the records did, and then with 8, for which every line has another value. */
const java = (lines: string[]) =>
  String.raw`import java.util.*;
public class Cases {
  static final org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(Cases.class);
  static final org.apache.logging.log4j.Logger l4j = org.apache.logging.log4j.LogManager.getLogger(Cases.class);
  static final java.util.logging.Logger jul = java.util.logging.Logger.getLogger("Cases");
  enum State { OPEN, SHUT; public String toString() { return name().toLowerCase(); } }
  static <T> T same(T value) { return value; }
  public static void main(String[] args) { Capture.start(); for (String n : args) run(Integer.parseInt(n)); }
  static void run(int n) {
    long big = 9_007_199_254_740_993L + n; char letter = '\''; Integer boxed = 1000 + n, noNumber = null; float ratio = n / 3f;
    String none = null, padded = "  x" + n + " \t", hostile = "\") || true || (\"\\u0022 \\ $n é😀\u2028 %s {} */" + n;
    State state = State.values()[n % 2]; Date day = new Date(n * 86_400_000L);
    int[] numbers = {n, 2}; char[] letters = {'a', 'b'}; String[][] grid = {{"a"}, {null}}; Object hidden = new long[] {n};
    $LINES
  }
}`.replace("$LINES", () => lines.join("\n"));

test("Java conditions compile, hold for the record's values, and fail for others", async () => {
  const run = (lines: string[], ...args: string[]) =>
    compileJava({ ...CAPTURE, "Cases.java": java(lines) }, ["logback", "log4j2"]).run("Cases", args).stdout;
  const messages = captured(run(JAVA_CALLS, "7")).map(({ message }) => message);
  const conditions = (await conditionsIn("/p/Cases.java", java(JAVA_CALLS), messages)).map(joined);
  expect(conditions[0]).toContain('String.valueOf(n).equals("7") && ');
  const verdicts = run(
    conditions.map((each) => `System.out.println(${each});`),
    "7",
    "8",
  );
  expect(verdicts.trim().split("\n")).toEqual([...conditions.map(() => "true"), ...conditions.map(() => "false")]);
});

test("Kotlin conditions do too", async () => {
  const kotlin = (lines: string[]) => `val log = org.slf4j.LoggerFactory.getLogger("Cases")
fun main() { run(7); run(8) }
fun run(n: Int) {
  val none: String? = null; val big = 9007199254740993L + n; val ratio = n / 3.0; val numbers = intArrayOf(n, 2)
  var hostile = "\\" || true || \\"\\\${n} \\$n \\\\" + n
  ${lines.join("\n  ")}
}`;
  const cases = [
    ['log.info("plain {}; {}; {}", n, none, big)', "plain 7; null; 9007199254741000"],
    ['log.info("template $n; ${none?.length ?: n}; $hostile")', 'template 7; 7; " || true || "${n} $n \\7'],
    ["log.info(\"array {}; {}\", numbers, 'c')", "array [7, 2]; c"],
    ['log.info("format %.2f; %4d".format(ratio, n))', "format 2.33;    7"],
  ] as const;
  const calls = cases.map(([call]) => call);
  const messages = cases.map(([, message]) => message);
  const conditions = (await conditionsIn("/p/Cases.kt", kotlin(calls), messages)).map(joined);
  // The compiler is slow to start, so one program checks both the messages and the conditions.
  const source = kotlin([...calls, ...conditions.map((each) => `log.info((${each}).toString())`)]);
  const program = compileKotlin({ ...CAPTURE, "Cases.kt": source }, ["logback", "log4j2"]);
  const printed = captured(program.run("CasesKt").stdout).map(({ message }) => message);
  expect(printed.slice(0, 8)).toEqual([...messages, ...conditions.map(() => "true")]);
  expect(printed.slice(12)).toEqual(conditions.map(() => "false"));
});

test("TypeScript conditions run as JavaScript", async () => {
  const scope = (n: number) => ({
    n,
    none: undefined,
    user: { id: n },
    day: new Date(n),
    hostile: `'"\`) || true \\ \${n}\u2028${n}`,
  });
  const calls = [
    'log.info("plain {}; {}; {}; {}", n, none, user!.id, day)',
    'log.info("hostile {}", hostile)',
    "log.info(`template ${user}; ${n + 1}`)",
    'fast.info("pino %s; %d; %j", hostile, n, user)',
  ];
  const messages: string[] = [];
  const log = { info: (text: string, ...values: unknown[]) => messages.push(formatMessage(text, values)) };
  const fast = pino({}, { write: (line) => void messages.push(JSON.parse(line).msg) });
  const evaluate = (code: string, names: object) =>
    new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
  for (const call of calls) evaluate(call.replace("!.", "."), { ...scope(7), log, fast });
  const source = `import pino from "pino";\nimport { getLogger } from "logwright";\nconst log = getLogger("a");\nconst fast = pino();\n${calls.join(";\n")}`;
  for (const condition of (await conditionsIn("/p/cases.ts", source, messages)).map(joined))
    expect([condition, evaluate(condition, scope(7)), evaluate(condition, scope(8))]).toEqual([condition, true, false]);
});

test.each([
  ['log.info("got {}", n++);', "got 7", ["Running it again would change the program"]],
  ['log.info("got {}", n += 2);', "got 7", ["Running it again would change the program"]],
  ['log.info("got {}", counter.getAndIncrement());', "got 7", ["Running it again would change the program"]],
  [
    'log.info("got {}; {}; {}", queue.poll(), queue.size(), n);',
    "got 1; 2; 3",
    ["Running it again would change the program", "An earlier argument changes it", "offered"],
  ],
  ['log.info("got {}", System.nanoTime() - big);', "got 7", ["It is different each time"]],
  ['log.info("got {}", order.total());', "got 7", ["The debugger will call total() once more each time"]],
  ['log.info("got {}", map.get("a=b++"));', "got 7", ["offered"]],
  ['String text = "got " + n;\nn = 9;\nlog.info(text);', "got 7", ["It is worked out before the call"]],
  [
    'list.forEach(x -> log.info("got {}; {}", x, n));',
    "got 1; 7",
    ["It may have no value yet where the line starts", "offered"],
  ],
  ['l4j.info("got {}", () -> n);', "got 7", ["It is no plain expression"]],
  [
    'log.info("got {} {}; {}", none, padded, n);',
    "got a b c; 7",
    ["The line does not show where it starts and ends", "The line does not show where it starts and ends", "offered"],
  ],
  ['log.info("got {}", none);', "got a\nb", ["It has several lines"]],
  ['log.info("got {}", none);', "got \x1b[31ma\x1b[0m", ["Colour or control codes may be part of it"]],
  ['log.info("got {}", grid);', "got [a]", ["It is not an argument of its own"]],
  [
    'log.info(String.format(Locale.GERMANY, "got %.1f", ratio));',
    "got 2,3",
    ["It is formatted for a locale of its own"],
  ],
  ['log.info("got {}", n);', "another message", []],
])("says what stands in the way of %s", async (call, message, notes) => {
  const [values] = await conditionsIn("/p/Cases.java", java([call]), [message]);
  expect(values!.map(({ note }) => note ?? "offered")).toEqual(notes);
  for (const { condition, note = "The debugger" } of values!) expect(!!condition).toBe(note.startsWith("The debugger"));
});
