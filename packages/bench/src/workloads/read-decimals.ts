import { decimalsFile } from '../data/generated.js';
import { readingWorkload } from '../reading.js';

export const workload = readingWorkload('250,000 rows of 20 numbers with six decimals', () =>
  decimalsFile(250_000, 20),
);
