import type * as targets from './targets.js';

// A browser has no files that an output could replace.
export const checkTargets: typeof targets.checkTargets = async () => {};
