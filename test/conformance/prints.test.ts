// Programs are run before and after their print calls are replaced, and must say the same.
import { expect, test } from "vitest";
import { createAnalyzer } from "../../server/analysis/analyzer.js";
import { applyEdits } from "../../server/model/finding.js";
import { Workspace } from "../../server/workspace/workspace.js";
import { compileJava, compileKotlin } from "../support/java.js";
import { CAPTURE, captured } from "./support/capture.js";

async function refactorings(files: Record<string, string>, name: string, offset: number) {
  const workspace = new Workspace();
  for (const [each, text] of Object.entries(files)) workspace.setText(`/p/${each}`, text);
  const fixes = await createAnalyzer(workspace).assists(`/p/${name}`, offset);
  return fixes.filter(({ title }) => title.startsWith("Replace"));
}

/** With all its calls replaced. */
async function replaced(files: Record<string, string>, name: string, library = "SLF4J"): Promise<string> {
  const fixes = await refactorings(files, name, files[name]!.search(/(System\.(out|err)\.|(?<!\.))print\w*\(/));
  const all = fixes.filter(({ title }) => title.includes("in this file"));
  return applyEdits(files[name]!, (all.find(({ title }) => title.includes(library)) ?? all[0]!).edits);
}

/** Each prints once. */
const CALLS = String.raw`
System.out.println("plain {} it's 100% \\ {0}");
System.out.println();
System.out.println("n " + n + ", big " + big + ", text " + text + ", none " + none);
System.out.println(n + n + " sum " + n + n + (n + n) + 'c' + ('a' + 1));
System.out.println('a' + 'b' + "" + boxed + letter + 1.5f);
System.out.println(letter + letter);
System.out.println(big);
System.out.println(none);
System.out.println(chars);
System.out.println("chars " + chars + " numbers " + numbers + " words " + words + " " + null);
System.out.println(words);
System.out.println(hidden);
System.out.println("hidden " + hidden);
System.out.println("generic " + same(text) + same(null) + pick());
System.out.println("day " + day + " " + List.of(numbers) + " " + Map.of(1, day));
System.out.println("braces {} " + n + " {" + n + "} {" + "} \\{} it's '{'0} {0} 5% %s");
System.out.println("path C:\\" + text + "\\\\" + n + " a\\b \\\\c\\");
System.out.println("two lines {"¶ + "} " + n + " and "¶ + text¶ + " end");
System.out.println("comment " + /* why */ n);
System.out.println("""¶  block {}¶  """ + n);
System.out.println("changed " + list + list.add(1));
System.out.println(n > 0 ? "yes {}" : "no " + n);
System.out.println("inner " + boom + " is no cause");
System.err.println("failed a\\b: " + boom);
System.err.println(boom);
System.out.println("disguised " + disguised);
System.out.print("no end " + n);
System.out.print("own end " + n + "\n");
System.out.printf("%s has %d%% of {} %5.2f|%-4s|%x%n", text, n, 1.5, letter, big);
System.out.printf("only text, 100%%n%n");
System.out.printf("%2$s %1$s %<s\n", n, text);
System.out.printf("%s and %s%n", (Object[]) words);
System.out.printf("%s %s%n", chars, n > 0 ? hidden : null);
System.out.format(Locale.GERMANY, "%.1f%n", 1.5);
System.out.printf(text, n);
List.of(n).forEach(System.out::println);
List.of(numbers).forEach(each -> System.out.println("each " + each));
Optional.of(n).ifPresent(each -> System.out.printf("got %s%n", each));
out.println("imported " + n);
boom.printStackTrace();
boom.printStackTrace(System.out);
List.of(boom).forEach(Throwable::printStackTrace);
`
  .trim()
  .split("\n")
  .map((call) => call.replaceAll("¶", "\n      "));

const callsIn = (name: string, head: string, member: string) => `import static java.lang.System.out;
import java.util.*;
${head} class ${name} {
  ${member}
  static <T> T same(T value) { return value; }
  @SuppressWarnings("unchecked") static <T> T pick() { return (T) "picked"; }
  static void run() {
    int n = 7; long big = 1234567L; Integer boxed = 1000; Character letter = 'x'; String text = "t {} %d", none = null;
    char[] chars = Main.CHARS; int[] numbers = Main.NUMBERS; String[] words = Main.WORDS; Object hidden = words;
    Date day = new Date(0); List<Integer> list = new ArrayList<>(); Exception boom = new IllegalStateException("jam");
    Object disguised = boom; int item = 0;
    ${CALLS.map((call) => `${call} Main.next();`).join("\n    ")}
  }
}`;

const LOGGERS: Record<string, [head: string, member: string]> = {
  Added: ["", ""],
  AddedJul: ["", ""],
  AddedLog4j: ["", ""],
  Lombok: ["@lombok.extern.slf4j.Slf4j", ""],
  Printf: [
    "",
    "static final org.apache.logging.log4j.Logger LOG = org.apache.logging.log4j.LogManager.getFormatterLogger();",
  ],
  Platform: ["", 'static final System.Logger LOGGER = System.getLogger("a");'],
  Commons: ["@lombok.extern.apachecommons.CommonsLog", ""],
  Jboss: ["@lombok.extern.jbosslog.JBossLog", ""],
  Fluent: ["@lombok.extern.flogger.Flogger", ""],
};

const SLF4J = 'org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger("a");';
/** Each of them says "one" and "two", from places where a logger is hard to reach. */
const PLACES: Record<string, string> = {
  Instance: `class Instance { final ${SLF4J} static void run() { say("one"); new Instance().go(); } void go() { say("two"); } }`,
  Shadowed: `class Shadowed { static ${SLF4J} static void run() { int log = 1; say("one"); new Object() { String log; { say("two"); } }; } }`,
  Hidden: `class Hidden { ${SLF4J} static void run() { new Hidden().go(1); } void go(int log) { say("one"); new Object() { { say("two"); } }; } }`,
  Taken: `class Taken { static class Logger {} static String log; static void run() { int logger; say("one"); say("two"); } }`,
  Contract: `interface Contract { static void run() { say("one"); new Contract() {}.go(); } default void go() { say("two"); } }`,
  Choice: `enum Choice { A; static final ${SLF4J} Choice() { say("one"); } static void run() { say("two"); } }`,
  Early: `class Early { static final Early ONLY = new Early(); static { say("two"); } static final ${SLF4J} Early() { say("one"); } static void run() {} }`,
  Injected: `class Injected { final org.slf4j.Logger log; Injected() { say("one"); log = null; say("two"); } static void run() { new Injected(); } }`,
  Child: `class Child extends base.Parent { static void run() { new Child().go(); } void go() { say("one"); say("two"); } }`,
  Pair: `record Pair(int log) { static void run() { say("one"); new Inner(); } static class Inner { Inner() { say("two"); } } }`,
};

test("Java says the same afterwards, with every kind of logger and on each backend", async () => {
  const sources = {
    ...Object.fromEntries(Object.entries(LOGGERS).map(([name, logger]) => [`${name}.java`, callsIn(name, ...logger)])),
    ...Object.fromEntries(
      Object.entries(PLACES).map(([name, text]) => [`${name}.java`, text.replaceAll("say(", "System.out.println(")]),
    ),
  };
  const parent = {
    "base/Parent.java": `package base; public class Parent { ${SLF4J} protected final ${SLF4J.replace(" log ", " journal ")} }`,
  };
  const after: Record<string, string> = {};
  for (const name of Object.keys(sources))
    after[name] = await replaced(
      { ...sources, ...parent },
      name,
      /Jul/.test(name) ? "java.util" : /Log4j/.test(name) ? "Log4j" : "SLF4J",
    );
  for (const text of Object.values(after)) expect(text).not.toMatch(/print(ln|f|StackTrace)?\b|\.out\.format/);
  expect(after["Child.java"]).toContain('journal.info("one")');
  expect(after["Lombok.java"]).toContain('log.info("n {}, big {}, text {}, none {}", n, big, text, none);');
  expect(after["AddedJul.java"]).toContain('log.log(Level.INFO, "no end {0}", String.valueOf(n));');

  // One program has both, so that an array has the same address in each.
  const main = `public class Main {
    static final char[] CHARS = {'a', 'b'}; static final int[] NUMBERS = {1}; static final String[] WORDS = {"a", "b"};
    static void next() { System.out.print("§"); }
    public static void main(String[] args) {
      Capture.start();
      Before.run();
      ${[...Object.keys(LOGGERS), ...Object.keys(PLACES)].map((name) => `System.out.print("¤"); ${name}.run();`).join("\n")}
    }
  }`;
  const apis = ["commons-logging", "jboss-logging", "flogger"] as const;
  const files = { ...CAPTURE, ...parent, ...after, "Before.java": callsIn("Before", "", ""), "Main.java": main };
  const program = compileJava(files, ["logback", "log4j2", "lombok", ...apis]);
  for (const backends of [["logback", "log4j2"], ["log4j2-slf4j"], ["logback-1.2", "log4j2-2.19"]] as const) {
    const { stdout, stderr } = program.on([...backends, ...apis]).run("Main");
    const [before, ...outputs] = stdout.split("¤");
    const expected = before!
      .split("§")
      .slice(0, -1)
      .map((printed, index) => {
        const isTrace = CALLS[index]!.includes("printStackTrace");
        return {
          level: isTrace || CALLS[index]!.includes("System.err") ? "ERROR" : "INFO",
          message: isTrace ? "Exception in run" : printed.replace(/\n$/, ""),
          hasCause: isTrace || CALLS[index]!.endsWith("boom);"),
        };
      });
    expect([expected.length, outputs.length, stderr]).toEqual([CALLS.length, Object.keys(sources).length, ""]);
    for (const [index, name] of Object.keys(LOGGERS).entries()) {
      const events = captured(outputs[index]!).map(({ thrown, ...event }) => ({
        ...event,
        hasCause: thrown.includes("jam"),
      }));
      expect.soft(events, `${name} on ${backends[0]}`).toEqual(expected);
    }
    for (const output of outputs.slice(-Object.keys(PLACES).length))
      expect(captured(output).map(({ message }) => message)).toEqual(["one", "two"]);
  }
});

const KOTLIN_CALLS = String.raw`
println("plain {} \$")
println()
println("n $n, none $none, sum ¢{n + 1}" + n + 'c')
println("braces {} C:\\$n $words ¢{listOf(words)}")
println(n + n)
println(none)
println(words)
println("called ¢{list.add(1)} $list")
print("own end $n\n")
System.err.println("failed: $boom")
boom.printStackTrace()
`
  .trim()
  .replaceAll("¢", "$")
  .split("\n");

test("Kotlin says the same afterwards", async () => {
  const body = `fun run() {
    val n = 7; val none: String? = null; val words = WORDS; val list = mutableListOf<Int>(); val boom = IllegalStateException("jam")
    ${KOTLIN_CALLS.map((call) => `${call}; next()`).join("\n    ")}
  }`;
  const sources = {
    "Own.kt": `class Own {\n  ${body}\n}`,
    "Top.kt": `package top\nimport WORDS\nimport next\n${body}`,
    "Lazy.kt": `import io.github.oshai.kotlinlogging.KotlinLogging\nprivate val logger = KotlinLogging.logger {}\nobject Lazy {\n  ${body}\n}`,
    "Shared.kt": `class Shared {\n  private val log = org.slf4j.LoggerFactory.getLogger("a")\n  companion object {\n  ${body}\n}\n}`,
    "Jul.kt": `object Jul {\n  val log = 1\n  ${body}\n}`,
  };
  const after: Record<string, string> = {};
  for (const name of Object.keys(sources))
    after[name] = await replaced(sources, name, name === "Jul.kt" ? "java.util" : "SLF4J");
  expect(after["Own.kt"]).toContain('log.info("own end {}", n)');
  expect(after["Lazy.kt"]).toContain('logger.info { "own end $n" }');
  const main = `val WORDS = arrayOf("a")\nfun next() = print("§")\nobject Before {\n  ${body}\n}
fun main() { Capture.start(); for (run in listOf(Before::run, Own()::run, { top.run() }, Lazy::run, Jul::run, { Shared.run() })) { run(); print("¤") } }`;
  const { stdout } = compileKotlin({ ...CAPTURE, ...after, "Main.kt": main }, ["logback", "kotlin-logging"]).run(
    "MainKt",
  );
  const [before, ...outputs] = stdout.split("¤").slice(0, -1);
  const expected = [
    ...before!
      .split("§")
      .slice(0, -2)
      .map((printed) => printed.replace(/\n$/, "")),
    "Exception in run",
  ];
  expect(outputs.map((output) => captured(output).map(({ message }) => message))).toEqual(Array(5).fill(expected));
});

test.each([
  ["A.java", 'class A { void go() { System.out.printf("a").flush(); } }'],
  ["A.java", "class A { Runnable go = System.out::println; }"],
  ["A.java", "class A { void go(Exception e, java.io.PrintWriter out) { e.printStackTrace(out); } }"],
  ["A.java", 'import static java.lang.System.out; class A { void go(java.io.PrintWriter out) { out.println("a"); } }'],
  [
    "A.java",
    'class A { static class System { static java.io.PrintWriter out; } void go() { System.out.println("a"); } }',
  ],
  ["A.java", 'class A { String s = "System.out.println(1)"; }'],
  ["A.kt", 'fun go(out: java.io.PrintWriter) = with(out) { println("a") }'],
  ["A.kt", 'fun go() { open().apply { println("a") } }'],
  ["A.kt", 'class A { fun go() { println("a") }\n fun println(text: String) {} }'],
  ["A.kt", "fun go(e: Exception?) { e?.printStackTrace() }"],
  ["A.kt", 'inline fun go() { println("a") }'],
])("leaves alone, in %s: %s", async (name, text) => {
  expect(await refactorings({ [name]: text }, name, text.indexOf("print"))).toEqual([]);
});

const pom = (...ids: string[]) =>
  `<project><groupId>a</groupId><artifactId>a</artifactId><version>1</version><dependencies>${ids
    .map((id) =>
      id.replace(
        /(.*):(.*):(.*)/,
        "<dependency><groupId>$1</groupId><artifactId>$2</artifactId><version>$3</version></dependency>",
      ),
    )
    .join("")}</dependencies></project>`;

test.each([
  [["ch.qos.logback:logback-classic:1.5.18"], ["@Slf4j"]],
  [["org.apache.logging.log4j:log4j-core:2.24.3"], ["@Log4j2"]],
  [["org.vendor:thing:1"], ["@Log", "@Slf4j"]],
])("a build with %j gets %j", async (ids, annotations) => {
  const text = 'import lombok.Data;\n@Data\nclass A { void go() { System.out.println("a"); } }';
  const fixes = await refactorings({ "pom.xml": pom(...ids), "A.java": text }, "A.java", text.indexOf("println"));
  expect(fixes.map(({ edits }) => /@\w+/.exec(applyEdits(text, edits))![0])).toEqual(annotations);
});
