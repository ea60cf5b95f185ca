import * as lib from "../../../../shared/index.js";
import { prettyLayout } from "../../../../shared/layout/pl4j/layout.js";

export const OWN_TEXT_LAYOUTS = {
  columns: lib.columnsLayout(),
  pretty: prettyLayout(),
  tty: lib.ttyLayout({ fallbackWidth: 0 }),
};
export const OWN_LAYOUTS = {
  ...OWN_TEXT_LAYOUTS,
  json: lib.jsonLayout(),
  ecs: lib.jsonLayout({ keys: "ecs" }),
  ttyJson: lib.ttyLayout({ format: "JSON" }),
};
export const LAYOUTS = {
  ...OWN_LAYOUTS,
  simple: lib.simpleLayout(),
  pattern: lib.patternLayout("%X %kvp %msg%n"),
};

/** What `task` prints in each of the layouts. */
export function printed(task: (log: lib.Logger) => void, layouts = LAYOUTS as object, configuration = {}) {
  const texts: Record<string, string> = {};
  const appenders = Object.entries(layouts).map(([name, layout]) =>
    lib.consoleAppender({ layout, stream: { write: (text) => (texts[name] = (texts[name] ?? "") + text) } }),
  );
  lib.configure({ appenders, ...configuration });
  task(lib.getLogger("shop"));
  if (Object.keys(texts).length < appenders.length) throw new Error(`only ${Object.keys(texts).join()} printed`);
  return texts;
}
