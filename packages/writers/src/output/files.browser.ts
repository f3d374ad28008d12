import { KddError } from '@kdd/core';
import type * as files from './files.js';

/** No writer that calls it is exported to a browser. */
export const writeOutput: typeof files.writeOutput = async () => {
  throw new KddError('KDD_OUTPUT', 'A browser has neither files nor standard output.');
};
