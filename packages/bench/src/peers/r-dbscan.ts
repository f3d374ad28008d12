import type { Contender } from '../workload.js';
import { aptInstall, succeeds } from './installed.js';

export interface RDbscanRun {
  /** CSV of numbers without a header. */
  readonly file: string;
  readonly method: 'dbscan' | 'hdbscan' | 'lof';
  /** Its `minPts` counts the point itself, also for LOF. */
  readonly parameters: Readonly<Record<string, number>>;
}

export function rDbscan({ file, method, parameters }: RDbscanRun): Contender {
  const settings = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  return {
    name: 'R dbscan',
    command: ['Rscript', '--default-packages=stats', 'packages/bench/peers/run_dbscan.R', file, method, ...settings],
    installWith: succeeds(['Rscript', '-e', 'library(dbscan)']) ? undefined : aptInstall('r-cran-dbscan'),
    read(stdout) {
      const [computeSeconds, ...values] = stdout.trim().replaceAll('Inf', 'Infinity').split('\n').map(Number);
      return { answer: method === 'lof' ? { scores: values } : { assignment: values }, computeSeconds };
    },
  };
}
