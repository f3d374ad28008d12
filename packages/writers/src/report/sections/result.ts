import { isClusteringResult, isClusterOrderResult, isDendrogram, isOutlierResult, printable } from '@kdd/core';
import type { ItemsetsResult, Result, RulesResult } from '@kdd/core';
import { jsonText } from '../../formats/json-text.js';
import { viewOf } from '../../views/index.js';
import { html, type Content } from '../markup.js';
import { block, evaluationBlock, resultTitle, type Section } from '../parts.js';
import { clusteringBlocks } from './clustering.js';
import { dendrogramBlock } from './dendrogram.js';
import { itemsetsBlocks, rulesBlocks } from './itemsets.js';
import { outlierBlocks } from './outlier.js';
import { reachabilityBlock } from './reachability.js';
import { scatterBlock } from './scatter.js';
import type { Scope } from './scope.js';
import { streamBlocks } from './stream.js';

const LONGEST_JSON = 20_000;
const SHOWN_ELSEWHERE = new Set(['kind', 'algorithm', 'evaluation', 'batch', 'swept', 'bestBy']);

export function resultSection(scope: Scope): Section {
  const { report, batch, position } = scope;
  const result = batch.results[position];
  const headline = printable(viewOf(result).headline(result));
  const isStream = report.batches.length > 1;
  return {
    title: resultTitle(result),
    body: [
      isStream && streamBlocks(scope),
      html`<p class="lead">
        ${isStream ? `The last batch, ${printable(batch.source.name)}: ${headline}` : headline.replace(/^a /, 'A ')}
      </p>`,
      evaluationBlock(result.evaluation),
      viewsOf(result, scope),
    ],
  };
}

function viewsOf(result: Result, scope: Scope): Content {
  if (isClusteringResult(result)) return clusteringBlocks(result, scope);
  if (isOutlierResult(result)) return outlierBlocks(result, scope);
  if (isClusterOrderResult(result)) return [reachabilityBlock(result, scope), scatterBlock(scope)];
  if (isDendrogram(result)) return dendrogramBlock(result, scope);
  if (result.kind === 'itemsets') return itemsetsBlocks(result as ItemsetsResult, scope);
  if (result.kind === 'rules') return rulesBlocks(result as RulesResult, scope);
  return plainBlock(result);
}

/** For a kind of result that a plugin brings. */
function plainBlock(result: Result): Content {
  let text = '';
  for (const [name, value] of Object.entries(result)) {
    if (SHOWN_ELSEWHERE.has(name) || value === undefined || text.length > LONGEST_JSON) continue;
    text += `${name}: `;
    for (const piece of jsonText(value)) if ((text += piece).length > LONGEST_JSON) break;
    text += '\n';
  }
  const isCut = text.length > LONGEST_JSON;
  const caption = `There is no plot for this kind of result. ${isCut ? 'This is its start; -out NAME.json writes it whole.' : ''}`;
  return block('Result', caption, html`<pre class="plain">${text.slice(0, LONGEST_JSON)}</pre>`);
}
