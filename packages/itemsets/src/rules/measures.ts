import { defineInterestingness, type RuleCounts } from './interestingness.js';

// Each is one division of whole numbers, so a rule that lies exactly on a bound is not lost to rounding.

export const confidenceOf = ({ support, antecedentSupport }: RuleCounts): number => support / antecedentSupport;

export const liftOf = ({ transactions, support, antecedentSupport, consequentSupport }: RuleCounts): number =>
  (support * transactions) / (antecedentSupport * consequentSupport);

export const leverageOf = ({ transactions, support, antecedentSupport, consequentSupport }: RuleCounts): number =>
  (support * transactions - antecedentSupport * consequentSupport) / (transactions * transactions);

export const convictionOf = ({ transactions, support, antecedentSupport, consequentSupport }: RuleCounts): number =>
  consequentSupport === transactions
    ? 1
    : (antecedentSupport * (transactions - consequentSupport)) / (transactions * (antecedentSupport - support));

const cost = 'Constant for each rule.';

/** The share of the antecedent's transactions that hold the consequent. */
export const Confidence = defineInterestingness({
  name: 'Confidence',
  summary: "The share of the antecedent's transactions that hold the consequent, from 0 to 1.",
  reference:
    'R. Agrawal, T. Imieliński, A. Swami: Mining association rules between sets of items in large databases, 1993',
  cost,
  fallsWithConsequent: true,
  measure: (_options, counts) => confidenceOf(counts),
});

/** How many times as often both sides occur together as they would if independent. */
export const Lift = defineInterestingness({
  name: 'Lift',
  summary: 'How many times as often both sides occur together as they would if independent; 1 means independent.',
  reference:
    'S. Brin, R. Motwani, C. Silverstein: Beyond market baskets: generalizing association rules to correlations, 1997',
  cost,
  measure: (_options, counts) => liftOf(counts),
});

/** The share of transactions with both sides, less the share that independence would give. */
export const Leverage = defineInterestingness({
  name: 'Leverage',
  summary: 'The share of transactions with both sides, less the share that independence would give; at most 0.25.',
  reference: 'G. Piatetsky-Shapiro: Discovery, analysis, and presentation of strong rules, 1991',
  cost,
  measure: (_options, counts) => leverageOf(counts),
});

/** How many times as often the rule would fail if its sides were independent. */
export const Conviction = defineInterestingness({
  name: 'Conviction',
  summary: 'How many times as often the rule would fail if its sides were independent; 1 means independent.',
  description: 'It is infinite for a rule that never fails, but 1 if every transaction holds the consequent anyway.',
  reference:
    'S. Brin, R. Motwani, J. D. Ullman, S. Tsur: Dynamic itemset counting and implication rules for market basket data, 1997',
  cost,
  measure: (_options, counts) => convictionOf(counts),
});
