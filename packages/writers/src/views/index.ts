import type { Result } from '@kdd/core';
import { jsonText } from '../formats/json-text.js';
import { clusterOrderView } from './cluster-order.js';
import { clusteringView } from './clustering.js';
import { dendrogramView, withHierarchy } from './dendrogram.js';
import { itemsetsView } from './itemsets.js';
import { outlierView } from './outlier.js';
import { rulesView } from './rules.js';
import type { ResultView } from './view.js';

const VIEWS = new Map<string, ResultView>([
  ['clustering', withHierarchy(clusteringView)],
  ['dendrogram', dendrogramView],
  ['cluster-order', clusterOrderView],
  ['outlier', outlierView],
  ['itemsets', itemsetsView],
  ['rules', rulesView],
]);

/** For a kind of result that a plugin brings. */
const genericView: ResultView = {
  headline: ({ kind }) => `a result of kind "${kind}"`,
  details: () => ['-format json shows it whole.'],
  parts: (result) => [{ name: result.kind, lines: [[...jsonText(result)].join('')] }],
};

export const viewOf = ({ kind }: Pick<Result, 'kind'>): ResultView => VIEWS.get(kind) ?? genericView;
