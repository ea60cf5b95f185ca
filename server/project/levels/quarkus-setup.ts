import { parseLevel } from "../../../shared/event/level.js";
import { applicationHomes, type Layers } from "./application-files.js";
import type { Program } from "./programs.js";
import { type LoggerEntry, rootAt, settingAt, type Setup } from "./setup.js";

const MIN_LEVEL = /^quarkus\.log\.(?:category\."?(.+?)"?\.)?min-level$/;

function floorsIn({ layers }: Layers): LoggerEntry[] {
  return layers.flatMap(({ path, settings }) =>
    settings.flatMap(({ name, value, span, condition }) => {
      const match = MIN_LEVEL.exec(name);
      const level = /^all$/i.test(value) ? "ALL" : parseLevel(value);
      return match ? [{ name: match[1] ?? "", level: settingAt(path, { level, span }, condition) }] : [];
    }),
  );
}

export function quarkusSetup(program: Program, all: Layers): Setup {
  const loggers = all.layers.flatMap(({ path, loggers }) =>
    loggers.map(({ name, level, condition, isAdditive, appenders }) => ({
      name,
      level: level && settingAt(path, level, condition),
      isAdditive,
      appenders: appenders.map((each) => ({ name: each.name })),
    })),
  );
  const thresholds = all.layers.flatMap(({ path, appenders }) =>
    appenders.flatMap(({ name, threshold, condition }) =>
      threshold ? [{ name, threshold: settingAt(path, threshold, condition) }] : [],
    ),
  );
  return {
    library: "quarkus",
    loggers: [rootAt("INFO", "Quarkus's default", "console"), ...loggers],
    appenders: [...new Map(thresholds.map((each) => [each.name, each])).values()],
    floors: [rootAt("DEBUG", "Quarkus's default"), ...floorsIn(all)],
    doubts: all.doubts,
    homes: applicationHomes(all, program),
  };
}
