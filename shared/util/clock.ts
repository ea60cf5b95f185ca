/** In milliseconds. Not `Date.now`, which jumps when the clock is set and stands still under a test's fake timers. */
export const now = (): number => process.uptime() * 1000;
