import { describe, expect, it } from "vitest";
import { check, expectFix, inMethod, verdict } from "./support.js";

const r = String.raw;

describe("calls that print what was meant", () => {
  it.each([
    `log.info(AUDIT, "door {} jammed", door, boom);`,
    `log.info("door {} " + "on floor {}", door, floor);`,
    `log.info("GET /a%20b/{}", door);`,
    `log.error("GET /a%20d/{id} failed", boom);`,
    `log.error("50%done, 100% sure", any);`,
    r`log.info("{\"door\":{}}", door);`,
    `log.info(String.format("floor %d", floor));`,
    `log.info("write %s for a name");`,
    `java.util.function.Consumer<vendor.X> c = why -> log.error("lift halted", why);`,
    `log.warn("lift said {}", (Object) boom);`,
    `log.error("{} at door {}", boom, door);`,
    `log.error("door {}", door, any);`,
    `log.error("door {}", door, thing);`,
    `log.error("door {}", door, boom.getCause());`,
    `log.error("door {}", door, null);`,
    r`log.info("set \\{} has {}", door);`,
    r`log.info("dir C:\\\\{}", door);`,
    r`log.info("dir C:\\\\\\{}", door);`,
    r`log.info("set \\{}");`,
    r`log.info("\u007b} \173}", door, floor);`,
    `log.info("{} and {}", two);`,
    `log.info("{} and {}", door.split(","));`,
    `log.info("{} and {}", thing.getArguments());`,
    `log.info("all: {}", (Object) two);`,
    `log.info("all: {}", nums);`,
    `log.info("door {}", new Object[] {door, boom});`,
    `log.info("door opened", net.logstash.logback.argument.StructuredArguments.kv("door", door));`,
    `log.atInfo().addArgument(door).log("{} on {}", floor);`,
    `log.atInfo().setMessage("{}").addArgument(() -> door).log();`,
    `log.atError().setCause(boom).log("said {}", boom);`,
    `log.atError().log("door {}", door, boom);`,
    `log.info(open ? "opened {}" : "closed {}", door);`,
    `log.info(open ? "opened {}" : "all closed", door);`,
    `log.info((open ? "{} up" : "") + (open ? "" : "{} down"), door);`,
    `log.info(door + " on {}", floor, floor);`,
    `log.info(door, floor);`,
    `log.info("{" + '}' /* a, b */, /* c */ door);`,
    `String text = "a {}"; if (open) text += " {}"; log.info(text, door, floor);`,
    `l4j.log(org.apache.logging.log4j.Level.INFO, "door {}", door, boom);`,
    `l4j.error("door {}", () -> door, () -> boom);`,
    `org.apache.logging.log4j.LogManager.getFormatterLogger().info("door %s", door);`,
    `var f = org.apache.logging.log4j.LogManager.getFormatterLogger(); f.info("door %s", door);`,
  ])("%s", async (body) => expect(await verdict(body)).toBe(""));
});

describe("calls that print something wrong", () => {
  it.each([
    [`log.info("door {} opened");`, "placeholder-count {}"],
    [`log.info("door {} on floor {}", door);`, "placeholder-count {}"],
    [`log.info(AUDIT, "door", door);`, "placeholder-count door"],
    [`log.info("door {}", door, floor, door.length());`, "placeholder-count floor, door.length()"],
    [`log.error("door", door, any);`, "placeholder-count door"],
    [`log.error("failed", boom.getMessage());`, "placeholder-count boom.getMessage()"],
    [`log.error("failed", boom, door);`, "placeholder-count boom, door"],
    [`log.info("x", new ArrayList<String>());`, "placeholder-count new ArrayList<String>()"],
    [`log.info("at " + new Date(), door);`, "placeholder-count door"],
    [`log.info("x", List.of(1));`, "placeholder-count List.of(1)"],
    [`log.info("x", Math.max(1, 2));`, "placeholder-count Math.max(1, 2)"],
    [`log.info("x", Integer.MAX_VALUE);`, "placeholder-count Integer.MAX_VALUE"],
    [`log.info("door {}" + door);`, "placeholder-count {}"],
    [r`log.info("dir C:\\{}", door);`, "placeholder-count door"],
    [`log.info("{} and {}", nums);`, "placeholder-count {}"],
    [`log.info("{} and {}", thing.getName());`, "placeholder-count {}"],
    [`log.info("{} {} {}", new Object[] {door, floor});`, "placeholder-count {}"],
    [`log.info(open ? "opened {}" : "closed {} {}", door);`, "placeholder-count {}"],
    [`log.info(open ? "opened" : "closed", door);`, "placeholder-count door"],
    [`String text = "a {} {}"; log.info(text, door);`, "placeholder-count text"],
    [`log.atInfo().addArgument(door).log("{} on {}");`, "placeholder-count {}"],
    [`l4j.atError().log("door {}", door, boom);`, "placeholder-count boom"],
    [r`l4j.info("dir C:\\\\\\{}", door);`, "placeholder-count door"],
    [`log.info("door %s stuck", door);`, "placeholder-style %s"],
    [`log.info("door {0}", door);`, "placeholder-style {0}"],
    [`log.info("door {name}", door);`, "placeholder-style {name}"],
    [`log.info("took {:.1f}", floor);`, "placeholder-style {:.1f}"],
    [`log.info("door [}", door);`, "placeholder-style [}"],
    [`log.info("door {} took %dms", door, floor);`, "placeholder-style %d"],
    [`log.error("door %s", any);`, "placeholder-style %s"],
    [`log.warn("lift said {}", boom);`, "placeholder-for-throwable {}"],
    [`log.error("door {} broke: {}", door, boom);`, "placeholder-for-throwable {}"],
    [`log.error("{}", new IllegalStateException());`, "placeholder-for-throwable {}"],
    [`try { } catch (vendor.Odd | Error odd) { log.error("{}", odd); }`, "placeholder-for-throwable {}"],
    [`if (any instanceof RuntimeException cause) log.error("{}", cause);`, "placeholder-for-throwable {}"],
    [`var cause = open ? boom : boom.getCause(); log.error("{}", cause);`, "placeholder-for-throwable {}"],
  ])("%s", async (body, expected) => expect(await verdict(body)).toBe(expected));
});

describe("the backend", () => {
  it.each([
    [r`log.info("dir C:\\\\\\{}", door);`, "placeholder-count door"],
    [`log.atError().log("door {}", door, boom);`, "placeholder-count boom"],
  ])("decides %s", async (body, underLog4j) => {
    expect(await verdict(body, { backend: "logback" })).toBe("");
    expect(await verdict(body, { backend: "log4j2" })).toBe(underLog4j);
  });

  it("words what becomes of the exception", async () => {
    const text = inMethod(`log.error("door {} broke: {}", door, boom);`);
    expect((await check(text))[0].message).toContain(`prints "door ‹door› broke: {}", then the stack trace`);
    expect((await check(text, { backend: "log4j2" }))[0].message).toContain(
      `prints "door ‹door› broke: ‹boom›" and no stack trace`,
    );
  });
});

describe("messages written elsewhere", () => {
  it("follows constants, and underlines the name", async () => {
    const members = `static final String A = "door {}"; static final String B = A + " on {}";`;
    expect(await verdict(`log.info(B, door, floor);`, { members })).toBe("");
    expect(await verdict(`log.info(Lift.B, door);`, { members })).toBe("placeholder-count Lift.B");
  });

  it("does not trust a field that can change", async () => {
    expect(await verdict(`log.info(text, door);`, { members: `String text = "{} {}";` })).toBe("");
  });

  it("ends on constants that refer to each other", async () => {
    const members = `static final String A = Lift.B + "{}"; static final String B = Lift.A + "{}";`;
    expect(await verdict(`log.info(A, door, door);`, { members })).toBe("");
  });

  it("reads a text block as Java does", async () => {
    const block = 'log.info("""\n      door {\\\n      } \n        on {}\n      """, door);';
    for (const lineEnd of ["\n", "\r\n"]) {
      const [finding] = await check(inMethod(block).replaceAll("\n", lineEnd));
      expect(finding.message).toBe(`2 placeholders but 1 argument: this prints "door ‹door›⏎  on {}⏎".`);
      expect(finding.underlined).toBe("{}");
    }
  });
});

describe("fixes", () => {
  it.each([
    [`log.info("door {} opened");`, `log.info("door opened");`],
    [`log.info("door {} on floor {}.", door);`, `log.info("door {} on floor.", door);`],
    [`log.info("at {}: {}, {}", door);`, `log.info("at {}", door);`],
    [`log.info("door", door, floor);`, `log.info("door {} {}", door, floor);`],
    [`log.error("door: ", door, boom);`, `log.error("door: {}", door, boom);`],
    [`log.error("door {} broke: {}", door, boom);`, `log.error("door {} broke", door, boom);`],
    [`log.error("broke: " + "[{}]", boom);`, `log.error("broke" + "", boom);`],
    [`log.error("{} was thrown", boom);`, `log.error("was thrown", boom);`],
    [`l4j.error("{} {} {}", door, boom);`, `l4j.error("{}", door, boom);`],
    [`log.info("door %s is %d%% open", door, floor);`, `log.info("door {} is {}% open", door, floor);`],
    [`log.error("door %s: %s", door, boom);`, `log.error("door {}", door, boom);`],
    [`log.info("{1} has {0}", door, floor);`, `log.info("{} has {}", floor, door);`],
  ])("%s", (before, after) => expectFix(before, after));

  it("adds to a constant without editing it", () =>
    expectFix(`log.info(A, door);`, `log.info(A + " {}", door);`, { members: `static final String A = "door";` }));

  it("leaves alone text that another branch needs", async () => {
    const [finding] = await check(inMethod(`log.info((open ? "{} " : "") + "at {}", door);`));
    expect(finding.fixes).toEqual([]);
  });
});

describe("a half-typed file", () => {
  it.each([
    `log.info("door {} on {}", `,
    `log.info("door {`,
    `log.info(`,
    `log.`,
    `if (open) {`,
    `int x = `,
    `String s = "abc`,
  ])("keeps the findings around %s and adds none", async (typing) => {
    const body = `log.info("before {}");\n${typing}\nint y = 1;\nlog.info("after %s", door);\nlog.info("fine {}", door);`;
    expect(await verdict(body)).toBe("placeholder-count {}; placeholder-style %s");
  });

  it("warns of nothing at any keystroke of a right call until it is closed", async () => {
    const call = `log.error(AUDIT, "door {} on {}", door, two[0].length(), boom);`;
    for (let length = 0; length <= call.length; length++) expect(await verdict(call.slice(0, length))).toBe("");
  });
});
