import fc from "fast-check";
import { expect, test } from "vitest";
import { parseXml, xmlSuppressions } from "../../../server/languages/xml.js";

const cut = (text, { start, end }) => text.slice(start, end);

test("maps decoded values back to the source", () => {
  const text = `<?xml version="1.0"?><a k="&lt;x&#65;y" e=""> p&amp;<!-- c --><![CDATA[<q>]]> <b/></a >`;
  const { root, fault, comments } = parseXml(text);
  const [key, empty] = root.attributes;
  expect([key.value, cut(text, key.span), cut(text, key.spanOf(2, 4))]).toEqual(["<xAy", "&lt;x&#65;y", "&#65;y"]);
  expect(empty.span.start).toBe(text.indexOf('""') + 1);
  expect([root.text.value, cut(text, root.text.spanOf(2, 5))]).toEqual(["p&<q>", "<q>"]);
  expect([cut(text, root.children[0].span), cut(text, comments[0])]).toEqual(["<b/>", "<!-- c -->"]);
  expect([root.span.end, fault]).toEqual([text.length, undefined]);
});

test("leaves declared entities as written", () => {
  expect(parseXml(`<!DOCTYPE a [<!ENTITY e "x">]><a>&e;&nbsp;</a>`).root.text.value).toBe("&e;&nbsp;");
});

test("reads deep and half-typed files", () => {
  expect(parseXml("<a>".repeat(50_000)).elements).toHaveLength(50_000);
  const parts = fc.constantFrom(
    "<a",
    "</a",
    ">",
    "/>",
    " k=",
    '"',
    "&lt;",
    "&",
    "<!--",
    "-->",
    "<![CDATA[",
    "]]>",
    "x",
  );
  fc.assert(
    fc.property(fc.array(parts, { size: "medium" }), (pieces) => {
      const text = pieces.join("");
      for (const { span, text: own } of parseXml(text).elements) {
        expect(span.end).toBeLessThanOrEqual(text.length);
        expect(own.span.start).toBeLessThanOrEqual(own.span.end);
      }
    }),
  );
});

test.each([
  ["<a><b></a>", 4, "<b> is never closed"],
  ["<a><b></c></a>", 8, "</c> does not match <b>"],
  ["<a><b/>", 1, "<a> is never closed"],
  ["<a/></a>", 6, "</a> has no start tag"],
])("says where %s goes wrong", (text, start, reason) => {
  expect(parseXml(text).fault).toEqual({ span: { start, end: start + 1 }, reason });
});

test("takes no tag in a DTD for the document's", () => {
  const { root, fault } = parseXml(`<!DOCTYPE a [<!ENTITY e "<b>x</b>">\n<!ENTITY f "<c>y</c>">]><a>&e;</a>`);
  expect([root.name, fault]).toEqual(["a", undefined]);
});

test("a comment silences the next element", () => {
  const text = "<a><!-- logwright-ignore bridge-loop --><b>x</b><c/></a>";
  const [{ span, rules }] = xmlSuppressions(parseXml(text), text);
  expect([cut(text, span), rules]).toEqual(["<b>x</b>", ["bridge-loop"]]);
});
