// Whether stored data has the form that is expected of it.
export type Check = (value: unknown) => boolean;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isText: Check = (value) => typeof value === "string";
export const isFlag: Check = (value) => typeof value === "boolean";
export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
export const isTexts = listOf(isText);
export const oneOf =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);
/** It has each required member, and no member that is not listed. */
export const shape =
  (required: Record<string, Check>, optional: Record<string, Check> = {}): Check =>
  (value) =>
    isObject(value) &&
    Object.entries(required).every(([key, check]) => check(value[key])) &&
    Object.entries(value).every(
      ([key, member]) =>
        member === undefined ||
        Object.hasOwn(required, key) ||
        (Object.hasOwn(optional, key) && optional[key]!(member)),
    );
