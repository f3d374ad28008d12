import { createRandom } from '@kdd/core';
import { cachedFile } from './cached.js';

export interface BasketShape {
  readonly baskets: number;
  readonly catalogue: number;
  /** The mean number of items drawn for a basket. */
  readonly length: number;
  /** How often each basket stands in the file. */
  readonly copies: number;
}

const [PATTERNS, PATTERN_LENGTH] = [500, 5];

/** A line for each basket. Items follow Zipf's law, and half of them come as parts of patterns that recur. */
export function basketsFile({ baskets, catalogue, length, copies }: BasketShape): string {
  return cachedFile(`baskets-${baskets}-${catalogue}-${length}-${copies}.baskets`, function* () {
    const random = createRandom(1);
    const zipf = (count: number): number => Math.floor((count + 1) ** random.float()) - 1;
    const patterns = Array.from({ length: PATTERNS }, () =>
      Array.from({ length: PATTERN_LENGTH }, () => zipf(catalogue)),
    );
    const lines = Array.from({ length: baskets / copies }, () => {
      const items: number[] = [];
      for (const size = 1 + random.int(2 * length - 1); items.length < size;) {
        items.push(zipf(catalogue), ...patterns[zipf(PATTERNS)].filter(() => random.int(PATTERN_LENGTH) === 0));
      }
      return [...new Set(items)].map((item) => `item${item}`).join(' ');
    });
    for (let copy = 0; copy < copies; copy++) yield lines.join('\n');
  });
}
