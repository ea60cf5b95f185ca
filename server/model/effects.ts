// What running an expression once more may do, by its look. Java, Kotlin and TypeScript spell these alike.

const STRING = /"(?:\\.|\$\{[^}]*\}|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const CHANGES = /\+\+|--|(?<![=!<>])=(?![=>])|<<=|>>=|\b(?:await|yield|delete)\s/;
const CALL = /([\p{L}_$][\p{L}\d_$]*)\s*(?:<[\w\s,.?]*>)?(?:\?\.)?[({]/gu;
const NAME = /(?<![.\p{L}\d_])[\p{L}_][\p{L}\d_]*/gu;

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|")})`;
const CHANGING_METHOD = new RegExp(
  `^(?:.*And[A-Z]|getOrCreate|getOrPut|${anyOf(`
    accept acquire add allocate append await call cancel clear close commit compute consume create decrement delete dequeue
    drain enqueue exec execute flush generate inc increment insert invoke lock merge next offer persist poll pop post
    publish push put read receive register release remove reset reverse run save send set shift skip sort splice start
    stop submit take transfer unshift update write
  `)}(?![a-z]))`,
);
const READING_METHOD = new RegExp(
  `^(?:${anyOf("get is has to as contains equals")}(?![a-z])|${anyOf(`
    String Number abs charAt format if indexOf length max min name ordinal round size stringify substring trim valueOf
  `)}$)`,
);
const UNREPEATABLE_METHOD = /^(?:now|nanoTime|currentTimeMillis|random\w*)$/;

/** Without the text of its strings. What Kotlin's templates hold stays. */
export const codeOf = (source: string): string =>
  source.replace(
    STRING,
    (literal) =>
      `""${
        literal
          .match(/\$\{[^}]*\}|\$\w+/g)
          ?.join(" ")
          .replace(/[${}]/g, " ") ?? ""
      }`,
  );

const methodsIn = (source: string): string[] => Array.from(codeOf(source).matchAll(CALL), ([, name]) => name!);

/** The names that it starts from: `order` in `order.id`. */
export const namesIn = (source: string): string[] => codeOf(source.replaceAll("this.", "")).match(NAME) ?? [];

export const hasSideEffects = (source: string): boolean =>
  CHANGES.test(codeOf(source)) || methodsIn(source).some((name) => CHANGING_METHOD.test(name));

/** It reads the clock, or draws a random value. */
export const isUnrepeatable = (source: string): boolean =>
  methodsIn(source).some((name) => UNREPEATABLE_METHOD.test(name));

/** The methods that it calls whose names do not say that they only read. */
export const doubtfulCalls = (source: string): string[] =>
  methodsIn(source).filter((name) => !READING_METHOD.test(name));
