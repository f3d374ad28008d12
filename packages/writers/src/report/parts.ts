import { measureTitle, type Evaluation, type Result } from '@kdd/core';
import { formatMeasure } from '../views/measures.js';
import { pointName } from '../views/sweep.js';
import { shorten } from './columns.js';
import { SHAPES, SWATCH_BOX, type Mark } from './marks.js';
import { html, type Content, type Markup } from './markup.js';
import type { Category } from './model.js';

/** A titled part of a section, with a line on how to read it. */
export function block(title: string, caption: Content, body: Content): Markup {
  return html`<div class="block">
    <h3>${title}</h3>
    ${caption && html`<p class="caption">${caption}</p>`}${body}
  </div>`;
}

/** Its title is also its entry in the page's contents. */
export interface Section {
  readonly title: string;
  readonly body: Content;
}

export interface StaticColumn<Row> {
  readonly title: string;
  /** A column in which every cell is `undefined` is left out. */
  readonly cell: (row: Row) => Content;
  readonly style?: 'number' | 'bar';
}

/** A short table, which needs no script. */
export function staticTable<Row>(
  rows: readonly Row[],
  allColumns: readonly StaticColumn<Row>[],
  isMarked: (row: Row) => boolean = () => false,
): Markup {
  const columns = allColumns.filter(({ cell }) => rows.some((row) => cell(row) !== undefined));
  const line = (row: Row): Markup =>
    html`<tr class="${isMarked(row) && 'marked'}">
      ${columns.map(({ cell, style }) => html`<td class="${style}">${cell(row)}</td>`)}
    </tr>`;
  return html`<div class="scroll" tabindex="0">
    <table>
      <thead>
        <tr>
          ${columns.map(({ title, style }) => html`<th scope="col" class="${style}">${shorten(title)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(line)}
      </tbody>
    </table>
  </div>`;
}

/** Names with their values. Those without a value are left out. */
export function definitions(entries: readonly (readonly [string, Content])[], style: 'facts' | 'tiles'): Content {
  const items = entries
    .filter(([, value]) => value !== undefined && value !== false && value !== '')
    .map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    );
  return items.length > 0 && html`<dl class="${style}">${items}</dl>`;
}

export function evaluationBlock(evaluation: Evaluation = {}): Content {
  const measures = Object.entries(evaluation).map(([key, value]) => [measureTitle(key), formatMeasure(value)] as const);
  return measures.length > 0 && block('Evaluation', undefined, definitions(measures, 'tiles'));
}

export function swatch({ colour, shape }: Mark): Markup {
  const path = html`<path fill="var(--${colour})" d="${SHAPES[shape]}" />`;
  return html`<svg class="swatch" viewBox="${SWATCH_BOX}" aria-hidden="true">${path}</svg>`;
}

export function legend(categories: readonly Category[]): Markup {
  return html`<div class="legend">
    ${categories.map(({ label, mark }) => html`<span>${swatch(mark)}${label}</span>`)}
  </div>`;
}

/** Drawn with attributes, since the page's policy forbids inline styles. */
export function bar(share: number, colour: string): Markup {
  const percent = Number.isNaN(share) ? 100 : Math.max(0, Math.min(100, 100 * share));
  const filled = html`<rect fill="var(--${colour})" width="${percent.toFixed(1)}%" height="100%" rx="2" />`;
  return html`<svg class="bar" aria-hidden="true">${filled}</svg>`;
}

/** The last part of a component's name or of a flag. */
export const tailOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The last part of a path. */
export const baseName = (path: string): string => shorten(path.split(/[/\\]/).findLast(Boolean) ?? path);

/** "KMeans k=3". */
export const resultTitle = (result: Result): string =>
  shorten(`${tailOf(result.algorithm ?? result.kind)} ${pointName(result)}`.trim());
