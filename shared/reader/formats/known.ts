import type { LogFormat } from "../formats.js";
import { TEXT_FORMATS } from "./text.js";

/** The formats that need no declaration and no sample. */
export const KNOWN_FORMATS: readonly LogFormat[] = [...TEXT_FORMATS];
