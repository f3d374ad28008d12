import type { AnyFactory } from '@kdd/parameters';
import { APRIORI } from './apriori.js';
import { Eclat } from './eclat.js';
import { FPGrowth } from './fp-growth.js';
import { AssociationRuleGeneration } from './rules/association-rule-generation.js';
import { Confidence, Conviction, Leverage, Lift } from './rules/measures.js';

export { fromBaskets } from './data/from-baskets.js';
export type { MinerOptions } from './mining/miner.js';
export { defineInterestingness } from './rules/interestingness.js';
export type { Interestingness, InterestingnessSpec, RuleCounts } from './rules/interestingness.js';
export { APRIORI, AssociationRuleGeneration, Confidence, Conviction, Eclat, FPGrowth, Leverage, Lift };

export const itemsetComponents: readonly AnyFactory[] = [
  APRIORI,
  Eclat,
  FPGrowth,
  AssociationRuleGeneration,
  Confidence,
  Lift,
  Leverage,
  Conviction,
];
