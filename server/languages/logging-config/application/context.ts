import type { Libraries } from "../configuration.js";
import type { ApplicationFile, Property } from "./documents.js";
import type { Resolved } from "./placeholders.js";
import type { Environment, Surroundings } from "./surroundings.js";

/** What the checks of one document's keys may ask. */
export interface Context {
  readonly file: ApplicationFile;
  readonly surroundings: Surroundings;
  readonly environment: Environment;
  readonly libraries: Libraries;
  readonly resolved: (property: Property) => Resolved;
}

/** Whether a key has a value where this document applies. `name` is as the framework compares it. */
export const isSet = ({ environment }: Context, name: string): boolean => {
  const value = environment.lookup(name);
  return (typeof value === "string" ? value : (value?.text ?? "")) !== "";
};
