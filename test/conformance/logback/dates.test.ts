import { expect, test } from "vitest";
import { misleadingDateProblems } from "../../../server/languages/logging-config/date-problems.js";
import { traced } from "../../../server/languages/logging-config/traced.js";
import { zoneProblems } from "../../../server/languages/logging-config/zone-problems.js";
import { applyEdits } from "../../../server/model/finding.js";
import { askJava } from "../../support/java-cases.js";

const JAVA = String.raw`
  static String zone(String id) {
    boolean isZoneId = true;
    try { java.time.ZoneId.of(id); } catch (Exception refusal) { isZoneId = false; }
    return id + " " + isZoneId + " " + (id.equals("GMT0") || !TimeZone.getTimeZone(id).getID().equals("GMT"));
  }

  static String answer(Deque<String> words) {
    if (words.pop().equals("date"))
      return java.time.format.DateTimeFormatter.ofPattern(words.pop()).format(java.time.LocalDateTime.parse("2026-12-28T15:04:05.678"));
    var ids = new TreeSet<String>(words);
    ids.addAll(List.of(TimeZone.getAvailableIDs()));
    return String.join("\n", ids.stream().map(Cases::zone).toList());
  }`;

const ODD_ZONES = (
  "GMT+8 GMT+08 GMT+8:00 GMT+08:00 GMT+0800 GMT+800 GMT-5:30 GMT+25 UTC+8 UTC+08:00 UTC+8:00 +8 +08:00 +0800 gmt+8 " +
  "asia/shanghai Asia/shanghai asia/kolkata Asia/Beijing Europe/Pariss Shanghai cet KST CEST PDT local"
).split(" ");

/** Each with what it prints once it is fixed. */
const SLIPS = {
  "YYYY-MM-dd": "2026-12-28",
  "yyyy-MM-DD": "2026-12-28",
  "yyyy-mm-dd": "2026-12-28",
  "dd.mm.yyyy HH:MM": "28.12.2026 15:04",
  "mm/dd": "12/28",
  "HH:mm:SS": "15:04:05",
  HHMMss: "150405",
  "mm:ss.ss": "04:05.67",
  "hh:mm": "15:04",
};

const whole = (text: string) => traced(text, { start: 0, end: text.length });

function fixed(format: string): string {
  return applyEdits(
    format,
    misleadingDateProblems(whole(format)).flatMap(({ fixes }) => fixes[0]!.edits),
  );
}

test("zones and date letters are judged as Java reads them", () => {
  const formats = Object.keys(SLIPS).flatMap((format) => [format, fixed(format)]);
  const [zones, ...dates] = askJava(
    JAVA,
    ["slf4j"],
    [["zones", ...ODD_ZONES], ...formats.map((format) => ["date", format])],
  );

  for (const [index, right] of Object.values(SLIPS).entries()) {
    expect.soft(dates[index * 2]).not.toBe(right);
    expect.soft(dates[index * 2 + 1]).toBe(right);
  }

  const lines = zones!.split("\n");
  expect(lines.length).toBeGreaterThan(500);
  for (const line of lines) {
    const [id = "", ...answers] = line.split(" ");
    for (const [index, reader] of (["ZoneId", "TimeZone"] as const).entries()) {
      const problems = zoneProblems(whole(id), reader, "");
      const isKnown = answers[index] === "true" || id === "GMT";
      expect
        .soft(isKnown ? problems.filter(({ isLikely }) => !isLikely) : problems, `${reader} ${id}`)
        .toHaveLength(isKnown ? 0 : 1);
    }
  }
});
