import fc from "fast-check";
import { expect, test } from "vitest";
import { tempFolder } from "../../support/files.js";
import { askJava } from "../../support/java-cases.js";
import { check } from "../../unit/server/support.js";
import { FAULTS, ODDITIES, type Plugin, sound, SYNTAX_FAULTS, SYNTAXES } from "./configurations.js";

// The answer is Log4j's first complaint, and after a bar what one event of each level printed.
const JAVA = String.raw`
  static String answer(Deque<String> words) throws Exception {
    System.setProperty("log4j2.asyncLoggerConfigRingBufferSize", "128");
    File folder = new File(words.pop());
    folder.mkdirs();
    System.setProperty("folder", folder.getPath());
    File file = new File(folder, words.pop());
    java.nio.file.Files.writeString(file.toPath(), words.pop());
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true));
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    var status = org.apache.logging.log4j.status.StatusLogger.getLogger();
    var complaints = new ArrayList<String>();
    var listener = new org.apache.logging.log4j.status.StatusListener() {
      public org.apache.logging.log4j.Level getStatusLevel() { return org.apache.logging.log4j.Level.WARN; }
      public void log(org.apache.logging.log4j.status.StatusData data) { complaints.add(data.getMessage().getFormattedMessage()); }
      public void close() {}
    };
    status.registerListener(listener);
    var context = new org.apache.logging.log4j.core.LoggerContext("case");
    try (var in = new FileInputStream(file)) {
      var source = new org.apache.logging.log4j.core.config.ConfigurationSource(in, file);
      context.start(org.apache.logging.log4j.core.config.ConfigurationFactory.getInstance().getConfiguration(context, source));
      var log = context.getLogger("shop");
      log.trace("t"); log.debug("d"); log.info("i"); log.warn("w"); log.error("e");
    } catch (RuntimeException refusal) {
      complaints.add(refusal.toString());
    }
    status.removeListener(listener);
    context.stop();
    File written = new File(folder, "a.log");
    String inFile = written.exists() ? java.nio.file.Files.readString(written.toPath()) : "";
    return complaints.stream().findFirst().orElse("") + "|" + printed + inFile;
  }`;

interface Case {
  readonly title: string;
  readonly name: string;
  readonly text: string;
  /** For one with a fault: the same without it. */
  readonly meant?: Case;
}

const RUNS = Number(process.env.RUNS ?? 1);
const SEED = Number(process.env.SEED ?? 0);

function casesIn(syntax: string, offset: number): Case[] {
  const name = `log4j2.${syntax}`;
  const write = SYNTAXES[syntax]!;
  const bases = fc.sample(sound, { numRuns: 3 * RUNS, seed: SEED + offset }).map((root, index) => {
    const form = index % 3;
    return { root, form, plain: { title: "sound", name, text: write(root, form) } };
  });
  /** Over the four syntaxes, each change meets each form. */
  const changed = (changes: typeof FAULTS) =>
    Object.entries(changes).flatMap(([title, change], index) =>
      bases
        .filter(({ form }) => form === (index + offset) % 3)
        .map(({ root, form, plain }) => {
          const copy: Plugin = structuredClone(root);
          change(copy);
          return { title, name, text: write(copy, form), meant: plain };
        }),
    );
  const meant = bases[0]!.plain;
  return [
    ...bases.map(({ plain }) => plain),
    ...changed(ODDITIES).map((each) => ({ ...each, meant: undefined })),
    ...changed(FAULTS),
    ...SYNTAX_FAULTS[syntax]!.map(([from, to]) => ({ title: to, name, text: meant.text.replace(from, to), meant })),
  ];
}

test("in each syntax, we warn where Log4j 2 complains or prints something else, and nowhere else", async () => {
  const folder = tempFolder({});
  const cases = Object.keys(SYNTAXES).flatMap(casesIn);
  const answers = askJava(
    JAVA,
    ["log4j2-full", "slf4j"],
    cases.map(({ name, text }, index) => [`${folder}/${index}`, name, text]),
  );
  const disagreements: string[] = [];
  for (const [index, { title, name, text, meant }] of cases.entries()) {
    const answer = answers[index]!;
    const fails = !answer.startsWith("|") || (meant !== undefined && answer !== answers[cases.indexOf(meant)]);
    const findings = await check(text, { path: `/p/${name}` });
    const warns = findings.some(({ severity }) => severity === "warning");
    if (meant ? !fails || !warns : fails || findings.length > 0)
      disagreements.push(
        `${name}, ${title}: Log4j says ${JSON.stringify(answer)}, and we say ${JSON.stringify(findings.map((it) => it.message))}`,
      );
  }
  expect(disagreements).toEqual([]);
});
