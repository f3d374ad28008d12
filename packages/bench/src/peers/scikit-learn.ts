import { execFileSync } from 'node:child_process';
import type { Answer, Contender } from '../workload.js';
import { aptInstall, succeeds } from './installed.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export interface ScikitLearnRun {
  /** LIBSVM, or CSV of numbers without a header. */
  readonly file: string;
  /** Relative to `sklearn`: `cluster.KMeans`. */
  readonly estimator: string;
  /** For its constructor. `init: 'first'` stands for the first `n_clusters` rows. */
  readonly parameters: Readonly<Record<string, string | number | boolean>>;
  /** Weights the terms by IDF and scales the rows to length 1 beforehand. */
  readonly idf?: boolean;
}

export function scikitLearn(run: ScikitLearnRun, name = 'scikit-learn'): Contender {
  const installed = succeeds([PYTHON, '-c', 'import sklearn']);
  return {
    name,
    command: [PYTHON, 'packages/bench/peers/run_sklearn.py', JSON.stringify(run)],
    // These would hold OpenBLAS back from the processor's best kernels.
    env: { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined },
    installWith: installed ? undefined : aptInstall('python3-sklearn', 'libopenblas0-pthread'),
    read(stdout) {
      const { seconds, ...answer } = JSON.parse(stdout) as Answer & { seconds: number };
      return { answer, computeSeconds: seconds };
    },
  };
}

/** Per row, by scikit-learn's own neighbour search: whether a tie at a k-th neighbour can change its LOF. */
export function rowsWithLofTies(file: string, k: number): boolean[] {
  const output = execFileSync(PYTHON, ['packages/bench/peers/lof_ties.py', file, String(k)], { maxBuffer: 2 ** 29 });
  return JSON.parse(output.toString()) as boolean[];
}
