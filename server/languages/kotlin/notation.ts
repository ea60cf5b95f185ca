import type { Notation } from "../../facts.js";
import { javaNotation } from "../jvm/notation.js";

export function kotlinNotation(source: string): Notation {
  const { quote } = javaNotation(source);
  return {
    quote: (text) => quote(text).replaceAll("$", "\\$"),
    stringify: (value) => (/^[\w.]+$/.test(value) ? `${value}.toString()` : `(${value}).toString()`),
    unspread: (array) => array.replace(/^\*\s*/, ""),
  };
}
