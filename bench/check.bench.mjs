import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cli, givenPath } from "./support/inputs.mjs";
import { print, printRatio, scratchFolder } from "./support/measure.mjs";
import { alternateCommands, measureCommand } from "./support/process.mjs";

const sources = givenPath("BENCH_SOURCES", "a large Java project, such as Apache ActiveMQ");
const pmd = givenPath("BENCH_PMD", "the folder of PMD 7's jars");

const ruleset = join(scratchFolder(), "rules.xml");
writeFileSync(
  ruleset,
  `<ruleset name="logging" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0"><description>One rule</description>
    <rule ref="category/java/errorprone.xml/InvalidLogMessageFormat"/></ruleset>`,
);
const pmdCommand = [
  "java",
  "-cp",
  join(pmd, "*"),
  "net.sourceforge.pmd.cli.PmdCli",
  "check",
  "--no-cache",
  "--no-progress",
];

// PMD exits with 4 when it has findings, and with 5 when it could not parse a file.
const [ours, peer] = alternateCommands(
  [
    () => measureCommand([process.execPath, cli, "check", "--format", "json", sources], { accepted: [0, 1] }),
    () => measureCommand([...pmdCommand, "--threads", "2", "-R", ruleset, "-d", sources], { accepted: [0, 4, 5] }),
  ],
  3,
);
printRatio("a cold check", { ours: ours.seconds, peer: peer.seconds, peerName: "PMD", unit: "s", target: 6 });
print(
  "its peak memory",
  `${ours.megabytes.toFixed(0)} MB, PMD ${peer.megabytes.toFixed(0)} MB`,
  "400 MB",
  ours.megabytes < 400,
);
