import { describe, expect, it } from "vitest";
import { parseYaml, type YamlNode } from "../../../server/languages/logging-config/yaml.js";

function plain(node: YamlNode): unknown {
  if (node.kind === "scalar") return node.value.text;
  if (node.kind === "sequence") return node.items.map(plain);
  return Object.fromEntries(node.entries.map(({ key, value }) => [key.value.text, plain(value)]));
}

/** What is written for each character of the first value. */
function sources(text: string): string[] {
  const [root] = parseYaml(text).documents;
  const value = root?.kind === "mapping" ? root.entries[0]!.value : undefined;
  return value?.kind === "scalar" ? value.value.origins.map(({ start, end }) => text.slice(start, end)) : [];
}

describe("parseYaml", () => {
  it("keeps scalars as written, in each document", () => {
    const { documents, fault } = parseYaml("a: off\nb: [010, ~]\nc:\n---\nv: @project.version@\n");
    expect(documents.map(plain)).toEqual([{ a: "off", b: ["010", "~"], c: "" }, { v: "@project.version@" }]);
    expect(fault).toBeUndefined();
  });

  it.each([
    ["k: ab", ["a", "b"]],
    ["k: 'a''b'", ["a", "''", "b"]],
    ['k: "a\\"\\u0041\\\\"', ["a", '\\"', "\\u0041", "\\\\"]],
    ['k: "a\\\n   b"', ["a", "b"]],
    ["k: a\n  b", ["a", "\n", "b"]],
    ["k: >-\r\n  a\r\n  b\r\n", ["a", "\n", "b"]],
  ])("places each character of %j", (text, expected) => {
    expect(sources(text)).toEqual(expected);
  });

  it("follows aliases and merges", () => {
    const { documents } = parseYaml("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}\nc: *x");
    expect(plain(documents[0]!)).toEqual({ a: { p: "1", q: "2" }, b: { p: "1", q: "3" }, c: { p: "1", q: "2" } });
  });

  it("says when an alias holds itself", () => {
    expect(parseYaml("a: &x [*x, *x]").isCut).toBe(true);
  });

  it("places a syntax error, and reads what it can", () => {
    const { documents, fault } = parseYaml("a: 1\nb: %d %m\n");
    expect(fault?.span.start).toBe(8);
    expect(plain(documents[0]!)).toMatchObject({ a: "1" });
  });
});
