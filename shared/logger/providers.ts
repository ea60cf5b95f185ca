import { isMainThread } from "node:worker_threads";
import { describeError } from "../util/errors.js";
import { watchFiles } from "../util/watch.js";
import type { Configuration } from "./configuration.js";
import { report } from "../event/report.js";
import { originOf, portable } from "./handover.js";
import { apply, start } from "./root.js";
import { sharedState } from "../util/shared-state.js";

/** Where the configuration comes from. The application chooses one; libraries only call `getLogger`. */
export interface Provider {
  readonly name: string;
  /** Throws to refuse bad settings. */
  configuration(): Configuration;
  /** Files and folders that need not exist yet. When one changes, `configuration` is called again. */
  readonly watches?: readonly string[];
}

/** Names the provider at deployment, as SLF4J's `slf4j.provider` does. */
export const PROVIDER_VARIABLE = "LOGWRIGHT_PROVIDER";

interface Choice {
  name?: string;
  stopWatching?: () => void;
  isOverrideReported?: boolean;
}

const chosen = sharedState<Choice>("provider", () => ({}));

export const isConfigured = (): boolean => chosen.stopWatching !== undefined;

function load(provider: Provider): void {
  const configuration = provider.configuration();
  // Checking comes first, so that only a sound configuration is looked into.
  apply(configuration, () => originOf(provider.configuration, configuration));
}

function reload(provider: Provider): void {
  try {
    load(provider);
  } catch (error) {
    report(`keeping the last good configuration: ${describeError(error)}`);
  }
}

/** Puts a provider in charge, in place of any other. */
function install(provider: Provider): void {
  // Watching starts first, so that an edit made while the files are being read is not missed.
  const stopWatching = watchFiles(provider.watches ?? [], () => reload(provider));
  try {
    load(provider);
  } catch (error) {
    stopWatching();
    throw error;
  }
  chosen.stopWatching?.();
  chosen.stopWatching = stopWatching;
  chosen.name = undefined;
}

/** Puts a provider in charge, and keeps `useProvider` from choosing another. */
export function deploy(provider: Provider): void {
  install(provider);
  chosen.name = provider.name;
}

/** For the application's own configuration, which may hold what must not be lost, such as what to redact. */
export function override(provider: Provider): void {
  install(provider);
  if (!process.env[PROVIDER_VARIABLE] || chosen.isOverrideReported || !isMainThread) return;
  chosen.isOverrideReported = true;
  report(`the program configures logging itself, which takes the place of ${PROVIDER_VARIABLE}`);
}

/** Replaces the whole configuration. Throws on a bad setting, and then changes nothing. */
export function configure(configuration: Configuration = {}): void {
  override({ name: "configure", configuration: () => configuration });
}

/** As in SLF4J, the first provider stays, and a second is named in a warning. `configure` starts afresh. */
export function useProvider(provider: Provider): void {
  if (process.env[PROVIDER_VARIABLE]) start();
  if (chosen.name !== undefined && chosen.name !== provider.name) {
    return report(`several providers were chosen: using "${chosen.name}" and ignoring "${provider.name}"`);
  }
  deploy(provider);
}

/** INFO and above on standard error, as with no provider. */
export function defaultProvider(): Provider {
  return { name: "default", configuration: portable({ type: "default" }, () => ({})) };
}

/** Discards everything. */
export function noopProvider(): Provider {
  return { name: "noop", configuration: portable({ type: "noop" }, () => ({ level: "off", appenders: [] })) };
}
