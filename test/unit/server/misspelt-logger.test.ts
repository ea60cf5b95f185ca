import { expect, test } from "vitest";
import { check } from "./support.js";

const source = (name, text = "") => [`/p/src/main/java/${name.replaceAll(".", "/")}.java`, text];
const files = Object.fromEntries([
  source(
    "com.example.rooms.DoorService",
    'import com.example.roots.Tree; class A { String a = "com.example.rooms.audits"; }',
  ),
  source("com.example.rooms.audit.Trail"),
  source("com.example.rooms.api.v1.Doors"),
  source("org.apache.hive.Server"),
  ["/p/src/main/kotlin/Keys.kt", "package com.example.keys\nclass Locksmith\nfun cut() {}"],
  [
    "/p/src/main/resources/application-dev.properties",
    "logging.group.com.example.doors=a\nlogging.group.com.example.room=a",
  ],
]);

async function fixed(text, name = "application.properties") {
  const findings = await check(text, { path: `/p/src/main/resources/${name}`, files });
  return findings.filter(({ rule }) => rule === "misspelt-logger").map((finding) => finding.fixed);
}

test.each([
  ["com.example.romos", "com.example.rooms"],
  ["com.exmaple", "com.example"],
  ["com.exampl.rooms", "com.example.rooms"],
  ["cmo.example.rooms", "com.example.rooms"],
  ["com.example.rooms.doorservice", "com.example.rooms.DoorService"],
  ["com.example.rooms.DoorServce", "com.example.rooms.DoorService"],
  ["com.example.keys.Locksmit", "com.example.keys.Locksmith"],
])("takes %s for %s", async (written, meant) => {
  expect(await fixed(`logging.level.${written}=DEBUG`)).toEqual([`logging.level.${meant}=DEBUG`]);
});

test.each([
  ["an own name", "com.example.keys.KeysKt"],
  ["a nested class", "com.example.rooms.DoorService.Hinge"],
  ["a library that is imported", "com.example.roots"],
  ["a logger named by a string", "com.example.rooms.audits"],
  ["a group of another file", "com.example.room"],
  ["another version", "com.example.rooms.api.v2"],
  ["a neighbour under a shared prefix", "org.apache.hivy"],
  ["a name whose rest is not the workspace's", "com.exampl.other"],
  ["a library", "org.hibernate.SQL"],
  ["a built-in group", "web"],
])("leaves %s alone", async (_, name) => {
  expect(await fixed(`logging.level.${name}=DEBUG`)).toEqual([]);
});

test("mends a key on a line above in YAML, a group's member, and a wildcard", async () => {
  const nested = (part) => `logging:\n  level:\n    com:\n      ${part}:\n        rooms: debug\n        keys: info\n`;
  expect(await fixed(nested("exmaple"), "application.yml")).toEqual([nested("example")]);
  expect(await fixed("logging.group.a=web,com.example.kyes")).toEqual(["logging.group.a=web,com.example.keys"]);
  const xml = (name) => `<configuration><logger name="${name}" level="INFO"/></configuration>`;
  expect(await fixed(xml("com.example.*"), "logback.xml")).toEqual([xml("com.example")]);
  expect(await fixed(xml("com.example.rooms.DorService$Hinge"), "logback.xml")).toEqual([
    xml("com.example.rooms.DoorService$Hinge"),
  ]);
});
