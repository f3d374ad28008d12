import { KddError, type AssociationRule, type ItemsetsResult, type Result, type RulesResult } from '@kdd/core';
import type { VectorColumn } from '@kdd/core';
import { algorithmKind, anyVectors, defineAlgorithm, type AlgorithmContext } from '@kdd/database';
import { componentOption, option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { FPGrowth } from '../fp-growth.js';
import { DEFAULT_LIMIT } from '../mining/collector.js';
import { runSteps } from '../steps.js';
import { interestingnessKind, type RuleCounts } from './interestingness.js';
import { Confidence, confidenceOf, convictionOf, leverageOf, liftOf } from './measures.js';
import { RuleLimits } from './rule-limits.js';
import { Splits, type SplitVisitor } from './splits.js';
import { subsetSupports } from './subset-supports.js';

const options = {
  miner: componentOption('associationrules.algorithm', {
    kind: algorithmKind,
    preselected: FPGrowth,
    help: 'Finds the itemsets that are split into rules.',
  }),
  interestingness: componentOption('associationrules.interestingness', {
    kind: interestingnessKind,
    default: Confidence,
    help: 'The measure that rules are chosen and ordered by.',
  }),
  minMeasure: option('associationrules.minmeasure', z.number(), 'The lowest measure of a reported rule.'),
  maxMeasure: option('associationrules.maxmeasure', z.number().optional(), 'The highest measure of a reported rule.'),
  maxConsequent: option(
    'associationrules.maxconsequent',
    z.int().min(1).optional(),
    'The most items on the right side of a rule.',
  ),
  limit: option(
    'associationrules.limit',
    z.int().min(1).default(DEFAULT_LIMIT),
    'The most rules to report. With more, the run stops with an error.',
  ),
};

/** Finds association rules: the splits of frequent itemsets whose measure is within bounds. */
export const AssociationRuleGeneration = defineAlgorithm({
  name: 'itemsetmining.associationrules.AssociationRuleGeneration',
  aliases: ['rules', 'associationrules'],
  summary: 'Finds association rules, by splitting frequent itemsets in two.',
  description:
    'Each set that the miner reports is split in every way, so its limits on length apply to both sides together. ' +
    'The measures are exact also where the miner leaves subsets out.',
  reference: 'R. Agrawal, R. Srikant: Fast algorithms for mining association rules, 1994',
  cost: "The miner's time, plus up to 2^k splits for a set of k items. Memory holds the itemsets and the rules.",
  input: anyVectors,
  resultKind: 'rules',
  options,
  check({ interestingness, minMeasure, maxMeasure = Infinity }) {
    if (minMeasure > maxMeasure) return 'associationrules.minmeasure must not be above associationrules.maxmeasure.';
    return interestingness.definition === Confidence.definition && minMeasure > 1
      ? 'a confidence is at most 1, so associationrules.minmeasure must be too: write 80% as 0.8.'
      : undefined;
  },
  async run(settings, context): Promise<RulesResult> {
    const mined = await settings.miner.run({ ...context, previous: undefined });
    if (!isItemsets(mined)) {
      throw new KddError('KDD_PARAMETER', `${settings.miner.definition.name} finds no itemsets to make rules of.`, {
        remedy: 'Give FPGrowth, Eclat or APRIORI as -associationrules.algorithm.',
      });
    }
    const rules = await findRules(mined, settings, context);
    const measureName = settings.interestingness.definition.name.replace(/^.*\./, '').toLowerCase();
    return { kind: 'rules', measureName, transactions: context.relation.size, rules };
  },
});

const isItemsets = (result: Result): result is ItemsetsResult => result.kind === 'itemsets';

async function findRules(
  { itemsets }: ItemsetsResult,
  settings: OptionValues<typeof options>,
  context: AlgorithmContext<VectorColumn>,
): Promise<AssociationRule[]> {
  const { interestingness, minMeasure, maxMeasure = Infinity, maxConsequent = Infinity } = settings;
  const { size: transactions, featureNames } = context.relation;
  const { sets, supportOf } = await subsetSupports(itemsets, context.relation, context);
  const limits = new RuleLimits(settings.limit);
  if (!interestingness.fallsWithConsequent) limits.requireFewSplits(sets, maxConsequent);

  // Sorting the distinct measures is far quicker than sorting the rules.
  const byMeasure = new Map<number, AssociationRule[]>();
  const named = (features: readonly number[]): string[] => features.map((feature) => featureNames[feature]);
  const visit: SplitVisitor = (antecedent, consequent, support) => {
    limits.countSplit();
    const counts = {
      transactions,
      support,
      antecedentSupport: supportOf(antecedent),
      consequentSupport: supportOf(consequent),
    };
    const measure = interestingness.measure(counts);
    if (measure >= minMeasure && measure <= maxMeasure) {
      limits.countRule(antecedent.length + consequent.length);
      const rule = ruleOf({ antecedent: named(antecedent), consequent: named(consequent), measure }, counts);
      const equals = byMeasure.get(measure);
      if (equals) equals.push(rule);
      else byMeasure.set(measure, [rule]);
    }
    return measure >= minMeasure || !interestingness.fallsWithConsequent;
  };
  await runSteps('Finding rules', new Splits(sets, maxConsequent, visit), context);

  if (byMeasure.size === 0 && itemsets.length > 0) {
    context.warn(
      sets.size === 0
        ? 'No itemset has two items, so there is no rule. Lower -itemsetmining.minsupp.'
        : 'No rule is within the bounds on the measure. Lower -associationrules.minmeasure or -itemsetmining.minsupp.',
    );
  }
  const measures = Float64Array.from(byMeasure.keys()).sort().reverse();
  const rules: AssociationRule[] = [];
  await context.forEach('Sorting rules', measures.length, (position) => {
    for (const rule of byMeasure.get(measures[position]) ?? []) rules.push(rule);
  });
  return rules;
}

function ruleOf(
  { antecedent, consequent, measure }: Pick<AssociationRule, 'antecedent' | 'consequent' | 'measure'>,
  counts: RuleCounts,
): AssociationRule {
  return {
    antecedent,
    consequent,
    support: counts.support,
    measure,
    antecedentSupport: counts.antecedentSupport,
    consequentSupport: counts.consequentSupport,
    confidence: confidenceOf(counts),
    lift: liftOf(counts),
    leverage: leverageOf(counts),
    conviction: convictionOf(counts),
  };
}
