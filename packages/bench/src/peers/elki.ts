import { existsSync } from 'node:fs';
import { sum } from '@kdd/core';
import type { Answer, Contender } from '../workload.js';
import { aptInstall, succeeds } from './installed.js';

const JAR = '/usr/share/java/elki.jar';

/** ELKI 0.7.1 with the given arguments, which use that version's class names. It reports noise as a cluster. */
export function elki(kind: 'clustering' | 'outlier', args: readonly (string | number)[]): Contender {
  const application = ['java', '-cp', JAR, 'de.lmu.ifi.dbs.elki.application.KDDCLIApplication'];
  const writer = kind === 'clustering' ? 'ClusteringVectorDumper' : 'ResultWriter';
  return {
    name: 'ELKI 0.7.1',
    command: [
      ...application,
      ...args.map(String),
      '-time',
      '-evaluator',
      'NoAutomaticEvaluation',
      '-resulthandler',
      writer,
    ],
    installWith: existsSync(JAR) && succeeds(['java', '-version']) ? undefined : aptInstall('elki'),
    read(stdout) {
      const times = [...stdout.matchAll(/\.(?:construction|runtime): (\d+) ms$/gm)];
      return {
        answer: kind === 'clustering' ? readClusters(stdout) : readScores(stdout),
        computeSeconds: sum(times.map(([, milliseconds]) => Number(milliseconds))) / 1000,
      };
    },
  };
}

/** One line holds every row's cluster, and then the result's name. */
function readClusters(stdout: string): Answer {
  const line = stdout.split('\n').findLast((text) => /^\d+ \d+ /.test(text));
  return { assignment: line?.split(' ').map(Number).filter(Number.isInteger) };
}

/** Each row is a line "ID=7 … name=score", with ids that count from 1, in the order of the scores. */
function readScores(stdout: string): Answer {
  const scores: number[] = [];
  for (const [, id, score] of stdout.matchAll(/^ID=(\d+) .*=(\S+)$/gm)) scores[Number(id) - 1] = Number(score);
  return { scores };
}
