export type { AssociationRule, Itemset, ItemsetsResult, RulesResult } from '@kdd/core';
export {
  APRIORI,
  AssociationRuleGeneration,
  Confidence,
  Conviction,
  defineInterestingness,
  Eclat,
  FPGrowth,
  fromBaskets,
  Leverage,
  Lift,
} from '@kdd/itemsets';
export type { Interestingness, InterestingnessSpec, MinerOptions, RuleCounts } from '@kdd/itemsets';
