import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount, type ItemsetsResult } from '@kdd/core';
import { kdd } from '../kdd.js';
import { elki } from '../peers/elki.js';
import { speedUp } from '../targets.js';
import { Unavailable, type Answer, type Contender, type Measurement, type Workload } from '../workload.js';

const MIN_SUPPORT = 3;

interface ItemsetsAnswer extends Answer {
  /** As ELKI writes them: `One, Two: 4`. */
  readonly lines?: readonly string[];
}

export const workload: Workload = {
  summary: `FP-growth on the ingredients of 16,401 recipes, support ${MIN_SUPPORT}`,
  runs: 3,
  prepare() {
    const input = ['-dbc.in', recipesFile(), '-dbc.parser', 'SimpleTransactionParser'];
    const args = (miner: string): (string | number)[] => [
      ...input,
      ...['-algorithm', `itemsetmining.${miner}`, '-itemsetmining.minsupp', MIN_SUPPORT],
    ];
    // Any kind but a clustering gets ELKI's ResultWriter.
    const elkiMiner = (miner: string): Contender =>
      withLines({ ...elki('outlier', args(miner)), name: `ELKI 0.7.1 ${miner}` }, elkiLines);
    return {
      // At this support 0.7.1's FPGrowth loses nearly all sets, by its own count too. Its Eclat finds them.
      contenders: [withLines(kdd(args('FPGrowth')), kddLines), elkiMiner('FPGrowth'), elkiMiner('Eclat')],
      judge: (ours, ...peers) =>
        peers.flatMap((peer) => {
          const isSame = linesOf(ours).join('\n') === linesOf(peer).join('\n');
          const named = { ...peer, name: `${peer.name} (${isSame ? 'the same result' : 'another result'})` };
          const verdict = isSame ? 'agree' : peer.name.endsWith('Eclat') ? 'differ' : undefined;
          return [
            ...speedUp('compute', ours, [named], 2),
            ...speedUp('whole', ours, [named], 3),
            { text: counts(ours, peer), verdict },
          ];
        }),
    };
  },
};

function recipesFile(): string {
  const file = join(process.env.KDD_BASKETS ?? '../shared/conformance/data', 'zutaten.txt.gz');
  if (existsSync(file)) return file;
  throw new Unavailable(`There is no ${file}. Set KDD_BASKETS to a folder that holds ELKI's test file zutaten.txt.gz.`);
}

function withLines(contender: Contender, linesOf: (stdout: string) => string[]): Contender {
  return {
    ...contender,
    read(stdout) {
      const answer: ItemsetsAnswer = { lines: linesOf(stdout) };
      return { ...contender.read(stdout), answer };
    },
  };
}

function kddLines(stdout: string): string[] {
  const [{ itemsets }] = (JSON.parse(stdout) as { results: ItemsetsResult[] }).results;
  return itemsets.map(({ items, support }) => `${items.join(', ')}: ${support}`);
}

const elkiLines = (stdout: string): string[] => stdout.match(/^(?!#|de\.lmu\.).+: \d+$/gm) ?? [];

const linesOf = ({ answer }: Measurement): readonly string[] => (answer as ItemsetsAnswer).lines ?? [];

const counts = (a: Measurement, b: Measurement): string =>
  `itemsets of ${a.name} and ${b.name}: ${formatCount(linesOf(a).length)} and ${formatCount(linesOf(b).length)}`;
