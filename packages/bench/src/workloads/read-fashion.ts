import { fashionFile } from '../data/fashion.js';
import { readingWorkload } from '../reading.js';

export const workload = readingWorkload('10,000 rows of 784 small integers', fashionFile);
