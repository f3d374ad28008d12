import type { Answer, Contender } from './workload.js';

interface ResultDocument {
  readonly results: readonly Answer[];
  readonly statistics: { readonly milliseconds: Readonly<Record<'load' | 'index' | 'algorithm', number>> };
}

/** The built command, writing its whole result as JSON. */
export function kdd(args: readonly (string | number)[], name = 'kdd'): Contender {
  return {
    name,
    command: [process.execPath, 'dist/cli.cjs', ...args.map(String), '-format', 'json'],
    read(stdout) {
      const { results, statistics } = JSON.parse(stdout) as ResultDocument;
      const { load, index, algorithm } = statistics.milliseconds;
      const [{ assignment, scores, objective, iterations }] = results;
      return {
        answer: { assignment, scores: scores?.map(Number), objective, iterations },
        computeSeconds: (index + algorithm) / 1000,
        loadSeconds: load / 1000,
      };
    },
  };
}
