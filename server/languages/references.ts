/** Bounds the work on a logging configuration's `${…}`, whose definitions may double at each step. */
export const MAX_CONFIGURATION_REFERENCES = 200;

export const tooManyReferences = (limit: number): string =>
  `A value is known only in part: it is past the limit of ${limit} \${…} references.`;
