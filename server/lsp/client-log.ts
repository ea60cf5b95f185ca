import type { Connection } from "vscode-languageserver";
import { isAtLeast } from "../../shared/event/level.js";
import { patternLayout } from "../../shared/pattern/print/layout.js";
import { callbackAppender } from "../../shared/logger/appenders/callback.js";
import { apply } from "../../shared/logger/root.js";

/** Sends the server's own log to the editor, which adds the time and the level. */
export function logToClient({ console }: Connection): void {
  const layout = patternLayout("%msg%n%ex");
  const appender = callbackAppender((event) => {
    const { level = "INFO" } = event;
    console[isAtLeast(level, "ERROR") ? "error" : level === "WARN" ? "warn" : "info"](layout(event).trimEnd());
  });
  // Not `configure`, which heeds a provider that the environment names for the user's own program.
  apply({ appenders: [appender] });
}
