import { plural, positionsOfLargest, rowName, type Cluster, type ClusteringResult } from '@kdd/core';
import type { BatchReport } from '../../report.js';
import { formatMeasure } from '../../views/measures.js';
import { shorten } from '../columns.js';
import { html, type Content, type Markup } from '../markup.js';
import type { Category } from '../model.js';
import { bar, block, swatch } from '../parts.js';
import type { Scope } from './scope.js';

const MOST_CARDS = 60;
const TERMS_SHOWN = 10;
const TYPICAL_SHOWN = 3;

/** The non-zero values of a cluster's centre by name, if its features are terms or it is a direction. */
export function termWeights({ centroid, mean }: Cluster, { storage, featureNames }: BatchReport): Map<string, number> {
  const weights = new Map<string, number>();
  if (centroid) centroid.forEachNonZero((feature, value) => weights.set(centroid.featureNames[feature], value));
  else if (storage !== 'dense') mean?.forEach((value, at) => value !== 0 && weights.set(featureNames[at], value));
  return weights;
}

/** The entries with the largest values, largest first. */
export function strongest(weights: ReadonlyMap<string, number>, count: number): string[] {
  const terms = [...weights.keys()];
  return positionsOfLargest([...weights.values()], count).map((at) => terms[at]);
}

export function topicsBlock({ clusters }: ClusteringResult, categories: readonly Category[], scope: Scope): Content {
  const sizes = clusters.map(({ size }) => size);
  const numbers = clusters.length > MOST_CARDS ? positionsOfLargest(sizes, MOST_CARDS) : [...clusters.keys()];
  const cards = numbers.flatMap((number) => card(clusters[number], categories[number], scope) ?? []);
  if (cards.length === 0) return undefined;
  const noun = scope.batch.storage === 'dense' ? 'features' : 'terms';
  const caption = [
    `Each cluster’s strongest ${noun}, with their weights in its centre. `,
    numbers.length < clusters.length && `These are the ${numbers.length} largest clusters.`,
  ];
  return block(`Weighted ${noun}`, caption, html`<div class="cards">${cards}</div>`);
}

function card(cluster: Cluster, { label, mark }: Category, { batch, rows }: Scope): Markup | undefined {
  const weights = termWeights(cluster, batch);
  const { size, typicalRows = [], topFeatures = strongest(weights, TERMS_SHOWN) } = cluster;
  const terms = topFeatures.slice(0, TERMS_SHOWN).map((term) => ({ term, weight: weights.get(term) }));
  if (terms.length === 0) return undefined;
  const largest = Math.max(...terms.map(({ weight = 0 }) => Math.abs(weight)));
  const termLines = terms.map(
    ({ term, weight }) =>
      html`<li>
        <bdi>${shorten(term)}</bdi>
        ${weight !== undefined && [bar(Math.abs(weight) / largest, mark.colour), html`<span class="quiet">${formatMeasure(weight)}</span>`]}
      </li>`,
  );
  const typicalLines = typicalRows
    .slice(0, TYPICAL_SHOWN)
    .map(
      (row) =>
        html`<li><bdi>${shorten(rowName(batch.source, row))}</bdi> <bdi class="quiet">${rows?.textOf(row)}</bdi></li>`,
    );
  return html`<article class="card">
    <h4>${swatch(mark)}Cluster ${label} <span class="quiet">${plural(size, 'row')}</span></h4>
    <ol class="terms">
      ${termLines}
    </ol>
    ${
      typicalLines.length > 0 &&
      html`<h5>Most typical</h5>
        <ol class="typical">
          ${typicalLines}
        </ol>`
    }
  </article>`;
}
