import { formatCount, plural, positionsOfLargest, type AssociationRule, type RulesResult } from '@kdd/core';
import { elkiItemset, formatItems, itemsCell } from './itemsets.js';
import { alignColumns } from './layout.js';
import type { ResultView } from './view.js';

const RULES_SHOWN = 10;
const MEASURES = ['confidence', 'lift', 'leverage', 'conviction'] as const;

export const rulesView: ResultView<RulesResult> = {
  headline: ({ rules, measureName, transactions }) =>
    `${plural(rules.length, 'rule')} by ${measureName}, from ${plural(transactions, 'transaction')}`,

  details(result) {
    if (result.rules.length === 0) return [];
    const columns = measureColumns(result);
    const rows = strongest(result.rules).map((rule) => [
      formatCount(rule.support),
      ...columns.map(({ key }) => rule[key].toFixed(key === 'leverage' ? 4 : 3)),
      `${formatItems(rule.antecedent)} → ${formatItems(rule.consequent)}`,
    ]);
    return ['', ...alignColumns([['support', ...columns.map(({ name }) => name), 'strongest rules'], ...rows])];
  },

  counts: ({ rules }) => ({ rules: rules.length }),

  *table(result) {
    const columns = measureColumns(result);
    const counts = ['support', 'antecedent support', 'consequent support'];
    yield ['antecedent', 'consequent', ...counts, ...columns.map(({ name }) => name)];
    for (const rule of result.rules) {
      yield [
        itemsCell(rule.antecedent),
        itemsCell(rule.consequent),
        rule.support,
        rule.antecedentSupport,
        rule.consequentSupport,
        ...columns.map(({ key }) => rule[key]),
      ];
    }
  },

  parts: ({ rules }) => [{ name: 'Association Rules', lines: elkiLines(rules) }],
};

/** The four measures that every rule has, and a plugin's if the rules were chosen by one. */
function measureColumns({ measureName }: RulesResult): { name: string; key: (typeof MEASURES)[number] | 'measure' }[] {
  const columns = MEASURES.map((key) => ({ name: key, key }));
  return columns.some(({ name }) => name === measureName)
    ? columns
    : [...columns, { name: measureName, key: 'measure' }];
}

/** Many rules share a confidence of 1, so among equals the support decides. */
function strongest(rules: readonly AssociationRule[]): AssociationRule[] {
  const { measure: cut } = rules[Math.min(RULES_SHOWN, rules.length) - 1];
  const above = rules.filter(({ measure }) => measure > cut);
  const tied = rules.filter(({ measure }) => measure === cut);
  const supports = tied.map(({ support }) => support);
  return [
    ...above.sort((a, b) => b.measure - a.measure || b.support - a.support),
    ...positionsOfLargest(supports, RULES_SHOWN - above.length).map((position) => tied[position]),
  ];
}

function* elkiLines(rules: readonly AssociationRule[]): Generator<string> {
  for (const { antecedent, antecedentSupport, consequent, support, measure } of rules) {
    const value = Number.isInteger(measure) ? measure.toFixed(1) : String(measure);
    yield `${elkiItemset(antecedent, antecedentSupport)} --> ${elkiItemset(consequent, support)} : ${value}`;
  }
}
