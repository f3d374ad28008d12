import { corpusWorkload } from '../documents.js';

export const workload = corpusWorkload('classic', 4);
