import type { Result } from './result.js';

/** Items that occur together. */
export interface Itemset {
  /** Their names, in the order of the data's features. */
  readonly items: readonly string[];
  /** The number of transactions that hold them all. */
  readonly support: number;
}

/** Frequent itemsets: shorter ones first, and those of one length in the order of the data's features. */
export interface ItemsetsResult extends Result {
  readonly kind: 'itemsets';
  /** A closed set has no superset with the same support, and a maximal one no frequent superset. */
  readonly selection: 'frequent' | 'closed' | 'maximal';
  /** How many transactions were mined. */
  readonly transactions: number;
  /** The least support of a frequent set, as a number of transactions. */
  readonly minSupport: number;
  readonly itemsets: readonly Itemset[];
}

/** "Transactions that hold the antecedent tend to hold the consequent." */
export interface AssociationRule {
  readonly antecedent: readonly string[];
  readonly consequent: readonly string[];
  /** The number of transactions that hold both sides. */
  readonly support: number;
  /** The value of the measure that the rules were chosen by. */
  readonly measure: number;
  readonly antecedentSupport: number;
  readonly consequentSupport: number;
  readonly confidence: number;
  readonly lift: number;
  readonly leverage: number;
  readonly conviction: number;
}

/** Association rules, by falling measure; equal ones are in the order of their itemsets. */
export interface RulesResult extends Result {
  readonly kind: 'rules';
  /** What each rule's `measure` is: "confidence". */
  readonly measureName: string;
  /** How many transactions were mined. */
  readonly transactions: number;
  readonly rules: readonly AssociationRule[];
}
