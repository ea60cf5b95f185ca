import { build } from "./build/front-end.js";
import type { FrontEnd } from "./front-end.js";
import { java } from "./java/front-end.js";
import { kotlin } from "./kotlin/front-end.js";
import { application } from "./logging-config/application/front-end.js";
import { loggingConfig } from "./logging-config/front-end.js";
import { typescript } from "./typescript/front-end.js";

/** The first that handles a path reads it. */
export const FRONT_ENDS: readonly FrontEnd[] = [build, java, kotlin, typescript, loggingConfig, application];
