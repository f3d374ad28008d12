import { systemCodeOf } from '@kdd/core';
import type { Piece } from './content.js';
import { explainOutputError } from './output-error.js';

/** Prints the blocks. A reader that stops early, as `head` does, is no error. */
export async function print(blocks: AsyncIterable<Piece>): Promise<void> {
  // The callback gets the error too; without a listener the event would end the process.
  const ignore = (): void => undefined;
  process.stdout.once('error', ignore);
  try {
    for await (const block of blocks) {
      await new Promise<void>((resolve, reject) => {
        process.stdout.write(block, (error) => (error ? reject(error) : resolve()));
      });
    }
    process.stdout.off('error', ignore);
  } catch (error) {
    if (systemCodeOf(error) !== 'EPIPE') throw explainOutputError('to standard output', error);
  }
}
