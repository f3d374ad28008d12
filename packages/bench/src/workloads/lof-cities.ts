import { citiesFile } from '../data/cities.js';
import { LOF_K, lofPlan } from '../lof.js';
import { elki } from '../peers/elki.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `LOF on 135,233 cities, k = ${LOF_K}`,
  prepare() {
    const file = citiesFile();
    const index = ['-db.index', 'tree.spatial.kd.SmallMemoryKDTree$Factory', '-kd.leafsize', 16];
    return lofPlan(file, [
      elki('outlier', ['-dbc.in', file, ...index, '-algorithm', 'outlier.lof.LOF', '-lof.k', LOF_K]),
    ]);
  },
};
