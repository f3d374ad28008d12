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
  type Interestingness,
  type InterestingnessSpec,
  type MinerOptions,
  type RuleCounts,
} from '@kdd/itemsets';
