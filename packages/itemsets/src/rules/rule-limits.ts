import { formatCount, KddError } from '@kdd/core';
import type { ItemsetList } from '../data/itemset-list.js';
import { countChoices } from '../data/count-choices.js';
import { DEFAULT_LIMIT, ITEMS_PER_SET } from '../mining/collector.js';

/** So many splits may be judged for each rule that the limit allows. */
const SPLITS_PER_RULE = 100;
const FEWER_SPLITS =
  'raise -itemsetmining.minsupp, set -itemsetmining.maxlength or -associationrules.maxconsequent, ' +
  'or raise -associationrules.limit.';

/** Stops a run that makes too many rules, or that would judge splits without end and keep none. */
export class RuleLimits {
  private readonly budget: number;
  private rules = 0;
  private items = 0;
  private splits = 0;

  constructor(private readonly limit: number) {
    this.budget = Math.max(limit, DEFAULT_LIMIT);
  }

  /** For a measure that cannot prune, the number of splits is known beforehand. */
  requireFewSplits({ size, offsets }: ItemsetList, maxConsequent: number): void {
    const byLength: number[] = [];
    let splits = 0;
    for (let set = 0; set < size; set++) {
      const length = offsets[set + 1] - offsets[set];
      splits += byLength[length] ??= countChoices(length, 1, Math.min(length - 1, maxConsequent));
    }
    this.checkSplits(splits);
  }

  countSplit(): void {
    this.checkSplits(++this.splits);
  }

  countRule(length: number): void {
    const remedy = `Raise -associationrules.minmeasure, ${FEWER_SPLITS}`;
    if (++this.rules > this.limit) {
      throw new KddError('KDD_LIMIT', `There are more than ${formatCount(this.limit)} rules.`, { remedy });
    }
    const mostItems = ITEMS_PER_SET * this.budget;
    if ((this.items += length) > mostItems) {
      throw new KddError('KDD_LIMIT', `The rules have more than ${formatCount(mostItems)} items in all.`, { remedy });
    }
  }

  private checkSplits(splits: number): void {
    const most = SPLITS_PER_RULE * this.budget;
    if (splits <= most) return;
    throw new KddError('KDD_LIMIT', `The itemsets can be split into more than ${formatCount(most)} rules to judge.`, {
      remedy: `To have fewer, ${FEWER_SPLITS}`,
    });
  }
}
