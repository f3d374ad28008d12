import type { AnyJob } from '@kdd/compute';
import { anywhere, createShardJobs } from '@kdd/distributed';
import { createSweepJob, Registry } from '@kdd/task';
import { builtIns } from './built-ins.js';

const registry = new Registry([builtIns]);
const jobs = [createSweepJob(registry), ...createShardJobs({ registry, confine: anywhere })];

export const jobsByName: Record<string, AnyJob> = Object.fromEntries(jobs.map((job) => [job.name, job]));
