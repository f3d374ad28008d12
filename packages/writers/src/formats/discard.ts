import { defineWriter } from '../writer.js';

/** Writes nothing. */
export const DiscardResultHandler = defineWriter({
  name: 'DiscardResultHandler',
  summary: 'Writes nothing.',
  write: () => undefined,
});
