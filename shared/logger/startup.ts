import { report } from "../event/report.js";
import { describeError } from "../util/errors.js";
import { refuse } from "../util/setting.js";
import type { Appender } from "./appenders/appender.js";
import { consoleAppender } from "./appenders/console.js";
import type { Configuration } from "./configuration.js";
import { fileProvider } from "./configuration-file.js";
import { followHandovers, type Handover, type Recipe } from "./handover.js";
import { defaultProvider, deploy, isConfigured, noopProvider, type Provider, PROVIDER_VARIABLE } from "./providers.js";
import { apply, onFirstUse, setRanks, takeOverOlderCopy } from "./root.js";
import { simpleProvider } from "./simple-provider.js";
import { ttyProvider } from "./slf4j-tty-provider.js";

// What a thread logs with until its code configures it: what the thread above it hands over, or else the provider that
// the environment names. Each entry point that can make a logger imports this file.

const PROVIDERS: Readonly<Record<Recipe["type"], (options: never) => Provider>> = {
  default: defaultProvider,
  noop: noopProvider,
  simple: simpleProvider,
  tty: ttyProvider,
  file: ({ path }: { path: string }) => fileProvider(path),
};

const providerOf = ({ type, options }: Recipe): Provider => PROVIDERS[type](options as never);

function recipeNamed(name: string): Recipe {
  if (/\.jsonc?$/i.test(name)) return { type: "file", options: { path: name } };
  const type = (["default", "noop", "simple", "tty"] as const).find((known) => known === name.toLowerCase());
  return type ? { type } : refuse("provider", "default, noop, simple, tty or the path of a .json file", name);
}

function deployNamedProvider(): void {
  const name = process.env[PROVIDER_VARIABLE]?.trim();
  try {
    if (name) deploy(providerOf(recipeNamed(name)));
  } catch (error) {
    report(`ignoring ${PROVIDER_VARIABLE}: ${describeError(error)}`);
  }
}

let isWarned = false;

/** It waits for an event, because a worker's imports ask for their loggers before its own code can configure them. */
function withWarning(configuration: Configuration, message: string): Configuration {
  const warning: Appender = {
    append() {
      if (!isWarned) report(message);
      isWarned = true;
    },
  };
  return { ...configuration, appenders: [warning, ...(configuration.appenders ?? [consoleAppender()])] };
}

function configureFrom({ recipe, settings = {}, leftBehind }: Handover): void {
  const warning =
    `a worker thread logs without the ${leftBehind.join(" and ")} that were set in code, which cannot pass between ` +
    "threads. Configure logging in the worker too, or use configureFromFile(), which workers take over";
  try {
    const configuration = recipe ? providerOf(recipe).configuration() : settings;
    apply(leftBehind.length > 0 ? withWarning(configuration, warning) : configuration);
  } catch (error) {
    const reason = describeError(error);
    apply(withWarning(settings, `a worker thread logs to standard error until the configuration is mended: ${reason}`));
  }
}

onFirstUse(() => {
  let generation: number | undefined;
  const isTakenOver = followHandovers((handover) => {
    if (handover.generation !== generation) configureFrom(handover);
    generation = handover.generation;
    setRanks(new Map(handover.ranks));
  });
  if (!isTakenOver) deployNamedProvider();
});
takeOverOlderCopy(isConfigured());
