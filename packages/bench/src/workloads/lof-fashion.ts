import { fashionFile } from '../data/fashion.js';
import { LOF_K, lofPlan } from '../lof.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `LOF on 10,000 images of 784 pixels, k = ${LOF_K}`,
  prepare: () => lofPlan(fashionFile()),
};
