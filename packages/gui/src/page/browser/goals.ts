import type { Chosen, Reading } from '../../protocol.js';

/** A starting point that runs as it is on the data at hand. */
export interface Goal {
  readonly title: string;
  readonly explanation: string;
  readonly algorithm: Chosen;
}

/** The first is what a newcomer gets. */
export function goalsFor({ format, storage, rows, duplicateRows }: Reading['input']): Goal[] {
  const distinct = rows - duplicateRows;
  const groups = Math.max(1, Math.min(10, Math.round(Math.sqrt(distinct / 2))));
  const neighbours = String(Math.max(1, Math.min(20, Math.floor(rows / 4))));
  const goal = (title: string, explanation: string, name: string, values: Chosen['values'] = {}): Goal => ({
    title,
    explanation,
    algorithm: { name, values },
  });
  if (storage === 'strings') return [];
  if (storage === 'bits' || format.startsWith('transactions')) {
    const miner = { minSupport: rows < 40 ? '2' : '0.05', maxLength: '4' };
    return [goal('Find frequent sets', 'Items that often occur together.', 'itemsetmining.FPGrowth', miner)];
  }
  if (storage === 'dense') {
    return [
      goal(
        'Find groups',
        'Dense groups of any shape and number; the rest is noise.',
        'clustering.hierarchical.HDBSCAN',
      ),
      goal('Split into k groups', 'Puts every row in a group, and compares several k.', 'clustering.kmeans.KMeans', {
        k: groups > 2 ? `2..${groups}` : String(groups),
      }),
      goal('Find outliers', 'Ranks the rows by how unlike their neighbours they are.', 'outlier.lof.LOF', {
        k: neighbours,
      }),
    ];
  }
  return [
    goal(
      'Find topics',
      'Groups the documents, and shows the terms that mark each group.',
      'clustering.kmeans.Ellipsoidal',
      {
        k: String(groups),
      },
    ),
    goal('Find outliers', 'Ranks the documents by how far their nearest ones are.', 'outlier.distance.KNNOutlier', {
      k: neighbours,
      distance: [{ name: 'CosineDistance', values: {} }],
    }),
  ];
}
