import { formatCount, type AssociationRule, type ItemsetsResult, type RulesResult } from '@kdd/core';
import { itemsCell } from '../../views/itemsets.js';
import { bandColumn, classColumn, numberColumn, textColumn } from '../columns.js';
import type { Content } from '../markup.js';
import type { NumberColumn } from '../model.js';
import { block } from '../parts.js';
import type { Scope } from './scope.js';

const MOST_ENTRIES = 20_000;
const LONGEST_LIST = 1000;
const MEASURES = ['confidence', 'lift', 'leverage', 'conviction'] as const;

export function itemsetsBlocks({ itemsets, transactions }: ItemsetsResult, { figures }: Scope): Content {
  if (itemsets.length === 0) return undefined;
  const shown = itemsets.toSorted((a, b) => b.support - a.support).slice(0, MOST_ENTRIES);
  const table = figures.addTable([
    textColumn(
      'items',
      shown.map(({ items }) => itemsCell(items)),
      LONGEST_LIST,
    ),

    numberColumn(
      'support',
      shown.map(({ support }) => support),
    ),
    {
      ...numberColumn(
        'share in %',
        shown.map(({ support }) => (100 * support) / transactions),
      ),
      decimals: 2,
    },
    classColumn(
      'length',
      shown.map(({ items }) => String(items.length)),
    ),
  ]);
  const caption = [
    'The support is the number of transactions that hold all the items. ',
    shown.length < itemsets.length && `These are the ${formatCount(shown.length)} most frequent.`,
  ];
  const sort = { column: 1, descending: true };
  return block('Itemsets', caption, figures.place({ type: 'table', table, noun: 'itemset', sort }));
}

export function rulesBlocks({ rules, measureName }: RulesResult, { figures }: Scope): Content {
  if (rules.length === 0) return undefined;
  const shown = rules.slice(0, MOST_ENTRIES).sort((a, b) => b.measure - a.measure || b.support - a.support);
  const measure = (name: string, valueOf: (rule: AssociationRule) => number): NumberColumn => ({
    ...numberColumn(name, shown.map(valueOf)),
    decimals: name === 'leverage' ? 4 : 3,
  });
  const measures = MEASURES.map((key) => measure(key, (rule) => rule[key]));
  if (!measures.some(({ name }) => name === measureName)) measures.push(measure(measureName, (rule) => rule.measure));
  const lifts = shown.map(({ lift }) => lift);
  const columns = [
    textColumn(
      'if',
      shown.map(({ antecedent }) => itemsCell(antecedent)),
      LONGEST_LIST,
    ),
    textColumn(
      'then',
      shown.map(({ consequent }) => itemsCell(consequent)),
      LONGEST_LIST,
    ),
    numberColumn(
      'support',
      shown.map(({ support }) => support),
    ),
    ...measures,
    bandColumn('lift', { all: lifts, shown: lifts }),
  ];
  const table = figures.addTable(columns);
  const sort = { column: columns.findIndex(({ name }) => name === measureName), descending: true };
  const axes = [...columns.keys()].filter((at) => columns[at].type === 'number');
  const caption = [
    'Transactions that hold the first items tend to hold the second. A lift above 1 is more than chance. ',
    shown.length < rules.length && `These are the ${formatCount(shown.length)} strongest.`,
  ];
  return [
    block('Rules', caption, figures.place({ type: 'table', table, noun: 'rule', sort })),
    block(
      'The rules by their measures',
      'Point at a mark to see its rule, and drag to zoom.',
      figures.place({ type: 'scatter', table, axes, planes: [], colours: [columns.length - 1] }),
    ),
  ];
}
