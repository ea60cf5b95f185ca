import { describe, expect, test } from "vitest";
import { analyze, check, inMethod } from "./support.js";

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** Each notice, after the text that it is on. */
async function notices(text, path) {
  const { notices } = await analyze(text, { path: `/p/${path}` });
  return notices.map(({ span, message }) => `${text.slice(span.start, span.end)}: ${message}`);
}

const LANGUAGES = [
  {
    path: "Lift.java",
    file: inMethod,
    constant: "static final String",
    choice: (n, other) => `floor == ${n} ? "${n} {}" : ${other}`,
    depth: 24,
  },
  {
    path: "Lift.kt",
    file: (body, members) =>
      `val log = org.slf4j.LoggerFactory.getLogger("a")\n${members}\nfun f(floor: Int) {\n${body}\n}\n`,
    constant: "const val",
    choice: (n, other) => `if (floor == ${n}) "${n} {}" else ${other}`,
    depth: 24,
  },
  {
    path: "lift.ts",
    file: (body, members) =>
      `import { getLogger } from "logwright";\nconst log = getLogger("a");\n${members}\nfunction f(floor: number) {\n${body}\n}\n`,
    constant: "const",
    choice: (n, other) => `floor == ${n} ? "${n} {}" : ${other}`,
    depth: 64,
  },
];

describe.each(LANGUAGES)("a message in $path", ({ path, file, constant, choice, depth }) => {
  const source = (values, above = "") =>
    file(
      `${above}\nlog.info(M, floor, floor);`,
      values.map(([name, value]) => `${constant} ${name} = ${value};`).join("\n"),
    );
  const chain = (length, suffix) => [
    ["C0", '"{}"'],
    ...times(length, (n) => [`C${n + 1}`, `C${n}${suffix}`]),
    ["M", `C${length}`],
  ];
  const past = (limit) => `: This message is checked only in part: it is past the limit of ${limit}.`;

  test("is followed through ten constants", async () => {
    const { findings, notices } = await analyze(source(chain(9, " + C0")), { path: `/p/${path}` });
    expect([findings.map(({ rule }) => rule), notices]).toEqual([["placeholder-count"], []]);
  });

  test.each(["", " + C0"])("names the limit of depth (%#)", async (suffix) => {
    expect(await notices(source(chain(70, suffix)), path)).toEqual([
      `M${past(`${depth} levels of constants and expressions`)}`,
    ]);
  });

  test("names the limit of names, however they multiply", async () => {
    const level = (n) => [`C${n + 1}`, times(9, () => `C${n}`).join(" + ")];
    const values = [["C0", '"{}"'], ...times(5, level), ["M", "C5"]];
    expect(await notices(source(values), path)).toEqual([`M${past("200 names")}`]);
  });

  test("names the limit of texts", async () => {
    const among = (count) => times(count - 1, (n) => n).reduce((other, n) => choice(n, other), '"{}"');
    expect(await notices(file(`log.info(${among(16)}, floor);`, ""), path)).toEqual([]);
    expect(await notices(file(`log.info(${among(17)}, floor);`, ""), path)).toEqual([
      among(17) + past("16 possible texts"),
    ]);
  });

  test("can be silenced", async () => {
    expect(await notices(source(chain(70, ""), "// logwright-ignore"), path)).toEqual([]);
  });
});

test("a concatenation too long to fix says so", async () => {
  const [{ message, fixes }] = await check(inMethod(`log.info(${'"a" + floor + '.repeat(100)}"b");`));
  expect([message, fixes]).toEqual([expect.stringContaining("no fix past the limit of 200 parts"), []]);
});

test("a minified file is named only if it may log", async () => {
  const filler = "f();".repeat(200);
  expect(await notices(`require("pino")().info("%s");${filler}`, "a.js")).toEqual([
    ": This file is taken for minified and is not checked: its average line is past the limit of 500 characters.",
  ]);
  expect(await notices(filler, "a.js")).toEqual([]);
  expect(await notices(`require("pino");${filler.replaceAll(";", ";\r")}`, "a.js")).toEqual([]);
});

test("a Gradle script that cannot be read says why", async () => {
  const nested = (depth) => "a {\n".repeat(depth) + "}\n".repeat(depth);
  const unchecked = "The logging dependencies in this file are not checked";
  expect(await notices(nested(64), "build.gradle")).toEqual([]);
  expect(await notices(nested(65), "build.gradle")).toEqual([
    `{: ${unchecked}: its blocks are nested deeper than the limit of 64.`,
  ]);
  expect(await notices("dependencies {", "build.gradle")).toEqual([
    `d: ${unchecked}: its brackets do not seem to pair up.`,
  ]);
});

describe("references", () => {
  const references = (count) => "${a}".repeat(count);
  const FILES = [
    [
      "pom.xml",
      32,
      (value, a) =>
        `<project><properties><a>${a}</a></properties><dependencies><dependency><version>${value}</version></dependency></dependencies></project>`,
    ],
    ["build.gradle", 32, (value, a) => `def a = "${a}"\ndependencies {\nimplementation "g:n:${value}"\n}`],
    [
      "logback.xml",
      200,
      (value, a) => `<configuration><property name="a" value="${a}"/><logger level="${value}"/></configuration>`,
    ],
    [
      "log4j2.xml",
      200,
      (value, a) =>
        `<Configuration><Properties><Property name="a">${a}</Property></Properties><Root level="${value}"/></Configuration>`,
    ],
  ];

  test.each(FILES)("past the limit of %s are named, and a cycle is not", async (path, limit, file) => {
    expect(await notices(file(references(limit), "1"), path)).toEqual([]);
    expect(await notices(file("${a}", "${a}"), path)).toEqual([]);
    expect(await notices(file(references(limit + 1), "1"), path)).toEqual([
      `${references(limit + 1)}: A value is known only in part: it is past the limit of ${limit} \${…} references.`,
    ]);
  });
});

test.each(["pom.xml", "logback.xml", "log4j2.xml"])("%s is warned of when its tags do not pair up", async (name) => {
  const text = "<project><name>a</project>";
  const message = "This is not well-formed XML: <name> is never closed. Nothing else in the file is checked.";
  expect(await check(text, { path: `/p/${name}` })).toMatchObject([
    { severity: "warning", underlined: "name", message },
  ]);
  const template = await analyze(`#if($a)\n${text}`, { path: `/p/${name}` });
  expect(template).toMatchObject({ findings: [], notices: [{ message: expect.stringContaining("a template") }] });
});
