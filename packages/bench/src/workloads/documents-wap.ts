import { corpusWorkload } from '../documents.js';

export const workload = corpusWorkload('wap', 20);
