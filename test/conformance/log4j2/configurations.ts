// Generates Log4j 2 configurations, writes each in the four syntaxes, and plants faults in them.
import fc from "fast-check";
import { stringify } from "yaml";

export interface Plugin {
  type: string;
  settings: Record<string, string>;
  children: Plugin[];
}

const plugin = (type: string, settings = {}, ...children: (Plugin | false)[]): Plugin => ({
  type,
  settings,
  children: children.filter((child) => child !== false),
});

const all = (node: Plugin): Plugin[] => [node, ...node.children.flatMap(all)];
const find = (root: Plugin, type: RegExp): Plugin => all(root).find((node) => type.test(node.type))!;
const one = fc.constantFrom;

/** Each prints to the console, and to a file below the system property `folder`. */
export const sound = fc
  .record({
    pattern: one("%p %m%n", "%-5level [%t] %c{1.} %m%n", "%p %X{a} 5%% %m%n", "%d{yyyy'T'} %notEmpty{%m}%n"),
    isShared: fc.boolean(),
    level: one("info", "WARN", "Trace", "${sys:unset:-debug}", "${level}", "${env:UNSET_HERE:-${level}}"),
    rolling: one("RollingFile", "RollingRandomAccessFile"),
    filePattern: one("a-%d{yyyy-MM-dd}-%i.log.gz", "$${date:yyyy}/%d{MM-dd}.%03i.log", "%date{yyyy-MM}_%i.zip"),
    size: one("10 MB", "1kb", "1.5G", "2048"),
    schedule: one("0 0 0 * * ?", "0 0/5 * ? * MON-FRI"),
    age: one("30d", "P7D", "PT1H", "10M", "1d2h"),
    hasAsync: fc.boolean(),
    hasFilters: fc.boolean(),
    logger: one("Logger", "Logger", "AsyncLogger"),
  })
  .map((it) => {
    const threshold = plugin("ThresholdFilter", { level: "info", onMatch: "neutral", onMismatch: "DENY" });
    return plugin(
      "Configuration",
      { shutdownHook: "disable" },
      plugin(
        "Properties",
        {},
        plugin("Property", { name: "level", value: "info" }),
        plugin("Property", { name: "line", value: it.pattern }),
      ),
      plugin(
        "Appenders",
        {},
        plugin(
          "Console",
          { name: "OUT", target: "SYSTEM_OUT", follow: "true" },
          it.hasFilters ? plugin("Filters", {}, threshold, plugin("NoMarkerFilter", { onMatch: "ACCEPT" })) : threshold,
          plugin("PatternLayout", { pattern: it.isShared ? "${line}" : it.pattern }),
        ),
        plugin(
          it.rolling,
          { name: "FILE", fileName: "${sys:folder}/a.log", filePattern: `\${sys:folder}/${it.filePattern}` },
          plugin("PatternLayout", { pattern: "%m%n" }),
          plugin(
            "Policies",
            {},
            plugin("TimeBasedTriggeringPolicy", { interval: "1" }),
            plugin("SizeBasedTriggeringPolicy", { size: it.size }),
            plugin("CronTriggeringPolicy", { schedule: it.schedule }),
          ),
          plugin(
            "DefaultRolloverStrategy",
            { max: "5" },
            plugin("Delete", { basePath: "${sys:folder}" }, plugin("IfLastModified", { age: it.age })),
          ),
        ),
        it.hasAsync && plugin("Async", { name: "LATER" }, plugin("AppenderRef", { ref: "FILE" })),
      ),
      plugin(
        "Loggers",
        {},
        plugin(
          it.logger,
          { name: "shop", level: it.level, additivity: "true" },
          plugin("AppenderRef", { ref: it.hasAsync ? "LATER" : "FILE" }),
        ),
        plugin("Root", { level: "error" }, plugin("AppenderRef", { ref: "OUT" })),
      ),
    );
  });

type Change = (root: Plugin) => unknown;

const set =
  (type: RegExp, name: string, value: string): Change =>
  (root) =>
    (find(root, type).settings[name] = value);
const unset =
  (type: RegExp, name: string): Change =>
  (root) =>
    delete find(root, type).settings[name];
const retype =
  (type: RegExp, to: string): Change =>
  (root) =>
    (find(root, type).type = to);
const add =
  (type: RegExp, child: Plugin): Change =>
  (root) =>
    find(root, type).children.push(structuredClone(child));
const rename =
  (type: RegExp, name: string, to: string): Change =>
  (root) => {
    set(type, to, find(root, type).settings[name]!)(root);
    unset(type, name)(root);
  };
const drop =
  (type: RegExp): Change =>
  (root) => {
    for (const node of all(root)) node.children = node.children.filter((child) => !type.test(child.type));
  };

const LOGGER = /Logger$/;

export const FAULTS: Record<string, Change> = {
  "a logger's level": set(LOGGER, "level", "WARNING"),
  "a level's default": set(/^Root/, "level", "${sys:unset:-inof}"),
  "Spring's default": set(LOGGER, "level", "${env:UNSET_HERE:info}"),
  "a filter's level": set(/^Threshold/, "level", "EROR"),
  "a reply": set(/^Threshold/, "onMismatch", "DENNY"),
  "a target": set(/^Console/, "target", "STDOUT"),
  "a switch": set(LOGGER, "additivity", "ture"),
  "a number": set(/^TimeBased/, "interval", "1d"),
  "a reference": set(/^AppenderRef/, "ref", "File"),
  "a reference with a blank": set(/^AppenderRef/, "ref", "FILE "),
  "a word": set(/^PatternLayout/, "pattern", "%p %mesage%n"),
  "a plugin": retype(/^PatternLayout/, "PaternLayout"),
  "a policy": retype(/^SizeBased/, "SizeBasedTriggerPolicy"),
  "a class for a plugin": retype(/^Console/, "ConsoleAppender"),
  "an attribute": rename(/^PatternLayout/, "pattern", "patern"),
  "logback's attribute": rename(/^SizeBased/, "size", "maxFileSize"),
  "a stray attribute": set(/^Console/, "colour", "red"),
  "no file pattern": unset(/^Rolling/, "filePattern"),
  "no file name": unset(/^Rolling/, "fileName"),
  "no logger name": unset(LOGGER, "name"),
  "no policy": drop(/^Policies/),
  "no date": set(/^Rolling/, "filePattern", "${sys:folder}/a-%i.log"),
  "a size": set(/^SizeBased/, "size", "10 MiB"),
  "Unix's cron": set(/^Cron/, "schedule", "0 0 * * *"),
  "both days": set(/^Cron/, "schedule", "0 0 0 * * *"),
  "an age": set(/^IfLast/, "age", "30 days"),
  "no glob": add(/^Delete/, plugin("IfFileName")),
  "a count": set(/^DefaultRollover/, "max", "5d"),
  "a window": set(/^DefaultRollover/, "max", "0"),
  "a direct strategy": (root) =>
    [retype(/^DefaultRollover/, "DirectWriteRolloverStrategy"), unset(/^Direct/, "max")].map((it) => it(root)),
  "two filters": add(/^Console/, plugin("MarkerFilter", { marker: "A" })),
  "two policies": add(/^Rolling/, plugin("OnStartupTriggeringPolicy", { minSize: "1" })),
  "a misplaced strategy": add(/^Policies/, plugin("DefaultRolloverStrategy", { max: "3" })),
  "printed twice": (root) =>
    [drop(/^Filters/), add(LOGGER, plugin("AppenderRef", { ref: "OUT" }))].map((it) => it(root)),
  "printed nowhere": (root) =>
    Object.assign(find(root, LOGGER), plugin("Logger", { name: "shop", level: "info", additivity: "false" })),
};

/** These look like faults, and are none. */
export const ODDITIES: Record<string, Change> = {
  "small letters": retype(/^PatternLayout/, "patternlayout"),
  "capitals in an attribute": rename(/^Rolling/, "fileName", "FILENAME"),
  "a blank after a level": set(LOGGER, "level", "info "),
  "a blank after a number": set(/^DefaultRollover/, "max", "5 "),
  "no strategy and no file name": (root) =>
    [drop(/^DefaultRollover/), unset(/^Rolling/, "fileName")].map((it) => it(root)),
  "no layout": drop(/^PatternLayout/),
  "no level": unset(LOGGER, "level"),
  "a date alone": set(/^Rolling/, "filePattern", "${sys:folder}/%d-%i"),
  "an unknown setting at the top": set(/^Configuration/, "verbose", "true"),
};

function xml({ type, settings, children }: Plugin, form: number): string {
  const entries = Object.entries(settings);
  const isTop = type === "Configuration";
  // An element's text is trimmed, so a value with a blank stays an attribute.
  const inElements = entries.filter(([, value]) => form === 1 && !isTop && value === value.trim());
  const attributes = entries
    .filter((entry) => !inElements.includes(entry))
    .map(([name, value]) => ` ${name}="${value}"`);
  const isTyped = form === 2 && !isTop;
  const strict = form === 2 && isTop ? ' strict="true"' : "";
  const body = [
    ...inElements.map(([name, value]) => `<${name}>${value}</${name}>`),
    ...children.map((it) => xml(it, form)),
  ];
  return `<${isTyped ? `Any type="${type}"` : type}${strict}${attributes.join("")}>${body.join("\n")}</${isTyped ? "Any" : type}>`;
}

function data({ type, settings, children }: Plugin, form: number): object {
  if (type === "Appenders" && form === 2)
    return { Appender: children.map((it) => ({ type: it.type, ...data(it, form) })) };
  const members = [...new Set(children.map((child) => child.type))].map((name) => {
    const same = children.filter((child) => child.type === name).map((child) => data(child, form));
    return [
      name,
      same.length > 1 || (form === 1 && type !== "Configuration" && name === "AppenderRef") ? same : same[0],
    ];
  });
  return { ...settings, ...Object.fromEntries(members) };
}

function properties(root: Plugin, form: number): string {
  const lines = (prefix: string, { type, settings, children }: Plugin, isTyped = true): string[] => [
    ...(isTyped ? [`${prefix}.type = ${type}`] : []),
    ...Object.entries(settings).map(([name, value]) => `${prefix}.${name} = ${value}`),
    ...children.flatMap((child, index) => {
      if (child.type === "AppenderRef" && !prefix.startsWith("appender"))
        return lines(`${prefix}.appenderRef.r${index}`, child, false);
      const isFilter = /Filter$/.test(child.type) && type !== "Filters";
      return lines(
        `${prefix}.${/layout/i.test(child.type) ? "layout" : `${isFilter ? "filter." : ""}c${index}`}`,
        child,
      );
    }),
  ];
  const [definitions, appenders, loggers] = root.children.map(({ children }) => children);
  const [logger, top] = loggers!;
  return [
    ...Object.entries(root.settings).map(([name, value]) => `${name} = ${value}`),
    ...definitions!.map(({ settings }) => `property.${settings.name} = ${settings.value}`),
    ...(form === 1 ? [`appenders = ${appenders!.map((_, index) => `a${index}`).join(", ")}`, "loggers = l"] : []),
    ...appenders!.flatMap((appender, index) => lines(`appender.a${index}`, appender)),
    ...lines("logger.l", logger!, logger!.type !== "Logger"),
    ...(form === 2 && !top!.settings.level!.includes("$")
      ? [`rootLogger = ${top!.settings.level}, OUT`]
      : lines("rootLogger", top!, false)),
  ].join("\n");
}

/** By the file's ending. Each syntax has three forms. */
export const SYNTAXES: Record<string, (root: Plugin, form: number) => string> = {
  xml,
  properties,
  yaml: (root, form) =>
    stringify({ Configuration: data(root, form) }, { lineWidth: form === 0 ? 40 : 0, minContentWidth: 0 }),
  json: (root, form) => JSON.stringify(form === 1 ? data(root, form) : { configuration: data(root, form) }, null, 1),
};

/** By the file's ending: what is replaced in a sound file, and by what. */
export const SYNTAX_FAULTS: Record<string, [RegExp, string][]> = {
  xml: [
    [/<\/Configuration>/, "<Loggers><Root level='off'/></Loggers>$&"],
    [/<\/Loggers>/, "<Root level='warn'/>$&"],
    [/<\/Configuration>/, "<Logger name='a'/>$&"],
    [/<Configuration/, "$& monitorInterval='30s'"],
    [/<Console([^]*)<\/Console>/, "<Appender type='Console'$1</Appender>"],
  ],
  properties: [
    [/type = Console/, "$& "],
    [/name = OUT/, "$& "],
    [/^.*= Policies$/m, ""],
    [/a0\.type/, "a0.typ"],
    [/l\.level = .*/, "l.levl = info"],
    [/rootLogger.appenderRef.r0/, "rootLogger.appenderref.r0"],
    [/rootLogger.appenderRef.r0/, "rootLogger.appenderRef"],
    [/logger\.l\./g, "logger.com.shop."],
    [/^/, "appenders = a1, a2\n"],
    [/^/, "log4j.debug = true\n"],
    [/^/, "rootLogger = info, OUT\n"],
  ],
  yaml: [
    [/^ {4}Root:/m, "    Logger: { name: a }\n    AsyncLogger: { name: b }\n$&"],
    [/^( +)Policies:\n/m, "$&$1  OnStartupTriggeringPolicy:\n"],
    [/level: error/, "level: *a"],
    [/^/, "version: 1\n"],
    [/pattern: "?%m%n"?/, "pattern: %m%n"],
  ],
  json: [
    [/"error"/, '"error",,'],
    [/"Root":/, '"Logger": {"name": "a"}, "AsyncLogger": {"name": "b"}, $&'],
    [/"configuration":/, '"$$schema": "a", $&'],
  ],
};
