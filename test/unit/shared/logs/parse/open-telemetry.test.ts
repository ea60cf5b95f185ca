import { expect, test } from "vitest";
import { readText } from "../../../../../shared/logs/parse/reader.js";

const time = "2025-03-01T09:00:00Z";
const eventOf = (document: object): unknown => readText(`${JSON.stringify(document)}\n`)[0]!.event;

test.each([
  { body: "Paid", severity: { text: "WARN" }, instrumentationScope: { name: "Till" }, attributes: { order: 7 } },
  { body: { text: "Paid" }, severity_text: "WARN", scope: { name: "Till" }, attributes: { order: 7 } },
  { Body: "Paid", SeverityText: "WARN", Scope: { name: "Till" }, Attributes: { order: 7 } },
])("reads a document as an exporter of OpenTelemetry's writes it: %j", (document) => {
  const expected = { message: "Paid", level: "WARN", logger: "Till", fields: [["order", 7]] };
  expect(eventOf({ "@timestamp": time, ...document })).toMatchObject(expected);
});

test("a body beside a message stays a field", () => {
  const event = eventOf({ time, severity: "INFO", message: "Sent", body: "hello" });
  expect(event).toMatchObject({ message: "Sent", fields: [["body", "hello"]] });
});
