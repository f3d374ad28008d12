import { inputError, quote, type Itemset, type RunContext, type VectorColumn } from '@kdd/core';
import type { Relation } from '@kdd/database';
import { Covers } from '../data/covers.js';
import { ItemsetList } from '../data/itemset-list.js';
import { readItems, transpose } from '../data/read-items.js';
import { SupportTable } from '../data/support-table.js';

/** Counted supports are remembered until their sets have this many items in all. */
const MOST_REMEMBERED = 2 ** 24;

/** Mined sets as rising feature numbers, and the support of any subset. */
export interface SubsetSupports {
  readonly sets: ItemsetList;
  readonly supportOf: (features: readonly number[]) => number;
}

/** A subset that the miner left out, for its length or because it is not closed, is counted in the data. */
export async function subsetSupports(
  itemsets: readonly Itemset[],
  relation: Relation<VectorColumn>,
  context: RunContext,
): Promise<SubsetSupports> {
  const byItem = await transpose(await readItems(relation, context), relation.dimensions, context);
  const covers = new Covers(byItem, relation.size);
  const numbers = new Map(relation.featureNames.map((name, feature) => [name, feature]));
  const featureOf = (name: string): number => {
    const feature = numbers.get(name);
    if (feature !== undefined) return feature;
    throw inputError(`The miner reported the item ${quote(name)}, which the data does not have.`, {
      remedy: 'Choose another -associationrules.algorithm.',
    });
  };

  const sets = new ItemsetList();
  const known = new SupportTable();
  await context.forEach('Indexing itemsets', itemsets.length, (position) => {
    const { items, support } = itemsets[position];
    const features = items.map(featureOf).sort((a, b) => a - b);
    known.add(features, support);
    if (features.length > 1) sets.add(features, support);
  });

  const full = known.totalLength + MOST_REMEMBERED;
  function supportOf(features: readonly number[]): number {
    let support = known.get(features);
    if (support === undefined) {
      support = covers.support(features);
      if (known.totalLength < full) known.add(features, support);
    }
    return support;
  }
  return { sets, supportOf };
}
