// What an envelope or a row of CSV holds: a program's text, and members that tell about it.
import type { Field } from "../../../event/event.js";
import type { Conventions } from "../../../event/format.js";
import { toJson } from "../../../layout/json-value.js";
import { parseObject } from "../formats/json.js";
import { structuredEvent } from "../formats/structured.js";
import { type Members, valueAt } from "../formats/members.js";
import type { Cover, Opened } from "./wrapper.js";

export interface Content {
  readonly text: string;
  /** With the keys of a JSON log. */
  readonly members: Members;
  readonly origin?: unknown;
  readonly isStandardError?: boolean;
  readonly isPartial?: boolean;
  readonly isEvent?: boolean;
}

/** Where collectors name the container, stream or service. */
const ORIGIN_PATHS = [
  "logStreamName",
  "@logStream",
  "kubernetes.pod_name",
  "kubernetes.pod.name",
  "resource.labels.pod_name",
  "container_name",
  "container.name",
];
const MAX_ORIGIN_LENGTH = 1000;

export const textOf = (value: unknown): string =>
  typeof value === "string" ? value : value === undefined || value === null ? "" : toJson(value);

export const without = (members: Members, ...keys: string[]): Members =>
  Object.fromEntries(Object.entries(members).filter(([key]) => !keys.includes(key)));

/** JSON over several lines becomes one. No line ending can be inside its strings. */
export function folded(text: string): string {
  const isObject = text.startsWith("{") && text.includes("\n") && parseObject(text) !== undefined;
  return isObject ? text.replace(/\r?\n[ \t]*/g, "") : text;
}

export function openContent(content: Content, conventions: Conventions | undefined): Opened {
  const { isStandardError, isPartial, isEvent } = content;
  const members = Object.fromEntries(Object.entries(content.members).filter(([, value]) => value !== undefined));
  const told = { message: "", ...without(members, "message") };
  const event: Cover = structuredEvent(told, conventions) ?? { fields: Object.entries(told).slice(1) };
  const fields: Field[] = [
    ...(event.fields ?? []),
    ...("message" in members ? [["message", textOf(members.message)] as const] : []),
  ];
  const named = content.origin ?? ORIGIN_PATHS.map((path) => valueAt(members, path)).find(Boolean);
  const origin = typeof named === "string" && named.length <= MAX_ORIGIN_LENGTH ? named : undefined;
  const cover = {
    ...event,
    fields: fields.filter(([key]) => !ORIGIN_PATHS.includes(key) || valueAt(members, key) !== origin),
    origin: origin ?? event.origin,
    isStandardError,
    isEvent,
    isWhole: event.level !== undefined && event.logger !== undefined,
    isEncoded: true,
  };
  const text = isPartial ? content.text : content.text.replace(/\r?\n$/, "");
  return { text: cover.isWhole ? text : folded(text), cover, isPartial };
}
