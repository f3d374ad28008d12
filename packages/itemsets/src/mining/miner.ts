import { sortItemsets } from '@kdd/compute';
import { formatCount, itemsetsOnDemand, joinFields, plural, type ItemsetsResult, type RunContext } from '@kdd/core';
import { anyVectors, defineAlgorithm, type Algorithm } from '@kdd/database';
import { option, type ComponentInfo, type Factory, type Option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { countEntries, readItems } from '../data/read-items.js';
import { rankItems, type Transactions } from '../data/transactions.js';
import { Collector, DEFAULT_LIMIT, type Goal } from './collector.js';

/** The options of APRIORI, Eclat and FPGrowth. */
export type MinerOptions = {
  readonly minSupport: Option<z.ZodType<number, number>>;
  readonly minLength: Option<z.ZodType<number, number | undefined>>;
  readonly maxLength: Option<z.ZodType<number | undefined, number | undefined>>;
  readonly closed: Option<z.ZodType<boolean, boolean | undefined>>;
  readonly maximal: Option<z.ZodType<boolean, boolean | undefined>>;
  readonly limit: Option<z.ZodType<number, number | undefined>>;
};

const options: MinerOptions = {
  minSupport: option(
    'itemsetmining.minsupp',
    z.number().positive(),
    'The fewest transactions that must hold a set: below 1 a share of them, from 1 on a count.',
  ),
  minLength: option('itemsetmining.minlength', z.int().min(0).default(1), 'The fewest items in a reported set.'),
  maxLength: option('itemsetmining.maxlength', z.int().min(1).optional(), 'The most items in a reported set.'),
  closed: option(
    'itemsetmining.closed',
    z.boolean().default(false),
    'Report only the sets that have no superset with the same support.',
  ),
  maximal: option(
    'itemsetmining.maximal',
    z.boolean().default(false),
    'Report only the sets that have no frequent superset.',
  ),
  limit: option(
    'itemsetmining.limit',
    z.int().min(1).default(DEFAULT_LIMIT),
    'The most sets to report. With more, the run stops with an error.',
  ),
};

export interface MinerSpec extends Omit<ComponentInfo, 'options' | 'check'> {
  /** Gives the collector each set that its goal asks for, once and in any order. There is a frequent item. */
  mine(transactions: Transactions, collector: Collector, context: RunContext): Promise<void>;
}

/** What the miners share: their options, the reading of transactions, and the order and names of the result. */
export function defineMiner(spec: MinerSpec): Factory<MinerOptions, Algorithm<ItemsetsResult>> {
  return defineAlgorithm({
    ...spec,
    input: anyVectors,
    resultKind: 'itemsets',
    options,
    check: ({ minLength, maxLength = Infinity }) =>
      minLength > maxLength ? 'itemsetmining.minlength must not be above itemsetmining.maxlength.' : undefined,
    async run(settings, context): Promise<ItemsetsResult> {
      const { relation } = context;
      const goal = goalOf(settings, relation.size);
      const { selection, minSupport } = goal;
      const rows = await readItems(relation, context);
      const counts = countEntries(rows, relation.dimensions);
      const transactions = await rankItems(rows, { counts, minSupport }, context);
      const collector = new Collector(goal);
      if (transactions.supports.length > 0) await spec.mine(transactions, collector, context);
      if (collector.sets.size === 0) context.warn(whyNone(counts, goal));

      // From ranks back to the order of the features.
      const { ranks } = transactions;
      const places = new Int32Array(transactions.supports.length);
      for (let feature = 0, place = 0; feature < ranks.length; feature++) {
        if (ranks[feature] >= 0) places[ranks[feature]] = place++;
      }
      const sets = await sortItemsets(collector.sets.filled(), places, context);
      const names = relation.featureNames.filter((_, feature) => ranks[feature] >= 0);
      const heading = { kind: 'itemsets', selection, transactions: relation.size, minSupport } as const;
      return joinFields(heading, itemsetsOnDemand({ ...sets, names }));
    },
  });
}

function goalOf(settings: OptionValues<MinerOptions>, transactions: number): Goal {
  const { minSupport, minLength, maxLength = Infinity, closed, maximal, limit } = settings;
  // Without the rounding, 0.07 × 100 is above 7.
  const count = minSupport < 1 ? Number((minSupport * transactions).toPrecision(14)) : minSupport;
  return {
    selection: maximal ? 'maximal' : closed ? 'closed' : 'frequent',
    minSupport: Math.max(1, Math.ceil(count)),
    minLength: Math.max(1, minLength),
    maxLength,
    limit,
  };
}

function whyNone(counts: Uint32Array, { minSupport, selection }: Goal): string {
  const highest = counts.reduce((most, count) => Math.max(most, count), 0);
  return highest >= minSupport
    ? `No ${selection} itemset is within the limits on length. Widen those, or change -itemsetmining.minsupp.`
    : `No item is in ${plural(minSupport, 'transaction')}: the most frequent is in ${formatCount(highest)}. ` +
        'Lower -itemsetmining.minsupp.';
}
