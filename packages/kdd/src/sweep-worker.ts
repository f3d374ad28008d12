import { createSweepJob, Registry } from '@kdd/task';
import { builtIns } from './built-ins.js';

export const sweepJob = createSweepJob(new Registry([builtIns]));
