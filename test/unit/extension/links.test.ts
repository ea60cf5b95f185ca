import { expect, it } from "vitest";
import { resolveFrame } from "../../../extension/links/resolve.js";
import { findFrames } from "../../../shared/reader/frames.js";

const sources = {
  "/w/a/target/generated/shop/Cart.java": "package shop;",
  "/w/a/src/old/shop/Cart.java": "package old.shop;",
  "/w/b/src/shop/Cart.java": "\ufeff/* This package is\r\n package wrong; */\r\npackage shop;",
  "/w/gone/shop/Cart.java": undefined,
  "/w/a/gone/shop/Cart.java": undefined,
  "/w/src/Cart.java": "// package shop;\nclass Cart {}",
  "/w/src/shop/Thread.java": "package shop;",
  "/w/kotlin/Till.kt": '@file:JvmName("Tills")\npackage com.shop.`in`\n',
  "/w/app.js": "",
};
const files = {
  named: async (name) => Object.keys(sources).flatMap((path) => (path.endsWith(`/${name}`) ? [{ path }] : [])),
  read: async ({ path }) => sources[path] ?? Promise.reject(new Error("gone")),
  at: async (path) => (path in sources ? { path } : undefined),
};

it.each([
  ["shop.Cart$Line.add(Cart.java:5)", "/w/b/src/shop/Cart.java"],
  ["old.shop.Cart.add(Cart.java:5)", "/w/a/src/old/shop/Cart.java"],
  ["Cart.main(Cart.java:5)", "/w/src/Cart.java"],
  ["com.shop.in.Tills.open(Till.kt:5)", "/w/kotlin/Till.kt"],
  ["java.base/java.lang.Thread.run(Thread.java:840)", undefined],
  ["main (/w/app.js:1:2)", "/w/app.js"],
  ["main (/elsewhere/app.js:1:2)", undefined],
])("leads from %s to %s", async (frame, path) => {
  expect((await resolveFrame(findFrames(`\tat ${frame}`)[0], files))?.path).toBe(path);
});
