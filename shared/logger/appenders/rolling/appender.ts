import { lstatSync } from "node:fs";
import { relative, resolve } from "node:path";
import { count, flag, onlyKeys, refuse, SettingError, text, within } from "../../../util/setting.js";
import type { Appender } from "../appender.js";
import { fileSink } from "../file.js";
import { TEXT_KEYS, textAppender, type TextOptions } from "../text.js";
import { readNames } from "./names.js";
import { rollingFile } from "./roller.js";
import { type Policy, tidier } from "./tidy.js";

export interface RollingFileOptions extends TextOptions {
  /** The file being written: logback's `file`. */
  readonly path: string;
  /** The archives' names, such as `logs/app.%d.%i.log.gz`. `%d` sets the period, and `.gz` compresses. */
  readonly fileNamePattern: string;
  /** Bytes, or a size such as `10MB`. It goes with `%i`. */
  readonly maxFileSize?: number | string;
  /** How many past periods are kept. All by default, and with 0. */
  readonly maxHistory?: number;
  /** The oldest archives are deleted when all together are larger. No limit by default, and with 0. */
  readonly totalSizeCap?: number | string;
  /** Deletes old archives at the start too, and not only after a roll. */
  readonly cleanHistoryOnStart?: boolean;
}

const KEYS = ["path", "fileNamePattern", "maxFileSize", "maxHistory", "totalSizeCap", "cleanHistoryOnStart"];

function bytes(key: string, value: unknown, least: number): number {
  if (typeof value === "number") return count(key, value, least);
  const [, digits, unit = ""] = (typeof value === "string" && /^\s*(\d+)\s*(?:([kmg])bs?)?\s*$/i.exec(value)) || [];
  const size = Number(digits) * 1024 ** ["", "k", "m", "g"].indexOf(unit.toLowerCase());
  return size >= least ? size : refuse(key, "a size such as 500KB, 10MB or 1GB", value);
}

function readPolicy(options: RollingFileOptions, folder: string): Policy {
  const path = resolve(folder, text("path", options.path));
  const pattern = text("fileNamePattern", options.fileNamePattern);
  const names = within("fileNamePattern", () => readNames(pattern, folder));
  const maxFileSize = options.maxFileSize === undefined ? Infinity : bytes("maxFileSize", options.maxFileSize, 1);
  const maxHistory = count("maxHistory", options.maxHistory ?? 0, 0) || Infinity;
  const totalSizeCap = bytes("totalSizeCap", options.totalSizeCap ?? 0, 0) || Infinity;
  if (names.hasIndex !== (maxFileSize !== Infinity))
    throw new SettingError(
      ["fileNamePattern"],
      names.hasIndex ? "%i needs a maxFileSize" : "maxFileSize needs a %i here",
    );
  if (names.hasIndex && totalSizeCap < maxFileSize && !names.isCompressed)
    throw new SettingError(["totalSizeCap"], "it is less than maxFileSize, so no archive would be kept");
  if (names.placeOf(relative(names.folder, path).replaceAll("\\", "/").replace(/\.gz$/, "")))
    throw new SettingError(["path"], "it fits fileNamePattern, so it would be taken for an archive");
  return { path, names, maxFileSize, maxHistory, totalSizeCap };
}

/** Relative paths start at `folder`. */
export function rollingFileAppenderIn(folder: string, options: RollingFileOptions): Appender {
  onlyKeys(options, [...KEYS, ...TEXT_KEYS]);
  const policy = readPolicy(options, folder);
  const cleansOnStart = flag("cleanHistoryOnStart", options.cleanHistoryOnStart ?? false);
  const tidy = tidier(policy);
  const file = rollingFile(policy, tidy);

  function open(): void {
    // A roll would rename the link or the device itself.
    if (lstatSync(policy.path, { throwIfNoEntry: false })?.isFile() === false)
      throw new Error(`cannot roll ${policy.path}: it is not a plain file`);
    file.look();
    tidy.request(cleansOnStart);
  }

  function close(): void {
    tidy.stop();
    file.close();
  }

  return textAppender({ ...fileSink(policy.path), write: file.write, open, close }, options);
}

export const rollingFileAppender = (options: RollingFileOptions): Appender => rollingFileAppenderIn(".", options);
