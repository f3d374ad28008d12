import { formatCount, listSome, plural, printable, sum, type ColumnRole, type Result } from '@kdd/core';
import type { Report } from '../../report.js';
import { viewOf } from '../../views/index.js';
import { shorten } from '../columns.js';
import type { Figures } from '../figures.js';
import { html, type Content, type Markup } from '../markup.js';
import { baseName, definitions, resultTitle, type Section } from '../parts.js';
import type { RowTable } from '../rows/row-table.js';

const MOST_MESSAGES = 50;
const LONGEST_MESSAGE = 2000;
const NAMES_LISTED = 12;

const ROLE_TITLES: Readonly<Record<ColumnRole, string>> = {
  id: 'Id column',
  class: 'Class column',
  text: 'Text columns',
  feature: 'Feature columns',
  label: 'Label columns',
  ignored: 'Ignored columns',
};

export function pageTitle({ batches }: Report): string {
  const names = batches.map(({ source }) => baseName(source.name));
  return names.length > 1 ? `${names[0]} to ${names[names.length - 1]}` : names[0];
}

/** A report gets passed on, and a server's address may hold a password. */
const withoutPasswords = (text: string): string => text.replace(/(:\/\/[^\s/:@]*):[^\s/]*@/g, '$1:PASSWORD@');

export function pageHeader(report: Report, results: readonly Result[], command: string | undefined): Markup {
  const { warnings, batches } = report;
  const when = batches.length > 1 && ` in the last of ${formatCount(batches.length)} batches`;
  const finding = (result: Result): Markup =>
    html`<li><b>${resultTitle(result)}</b>: ${printable(viewOf(result).headline(result))}${when}</li>`;
  return html`<header>
    <p class="eyebrow">kdd report</p>
    <h1>${pageTitle(report)}</h1>
    <ul class="findings">
      ${results.map(finding)}
    </ul>
    ${command !== undefined && html`<pre class="command" aria-label="Command">${commandWords(command)}</pre>`}
    ${
      warnings.length > 0 &&
      html`<div class="warnings"><b>${plural(warnings.length, 'warning')}</b>${messageList(warnings)}</div>`
    }
  </header>`;
}

/** A line must not break after the dash of an option. */
function commandWords(command: string): Content {
  const pieces = withoutPasswords(command).split(/(?<= )(--?\w[\w.]{0,30})/);
  return pieces.map((piece, at) => (at % 2 === 1 ? html`<span>${piece}</span>` : piece));
}

function messageList(messages: readonly string[]): Markup {
  const items = messages.slice(0, MOST_MESSAGES).map((message) => shorten(message, LONGEST_MESSAGE));
  if (messages.length > MOST_MESSAGES) items.push(`… and ${formatCount(messages.length - MOST_MESSAGES)} more.`);
  return html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;
}

/** What was read, and how. */
export function dataSection({ batches, notes, settings }: Report): Section {
  const { source, storage, featureNames } = batches[batches.length - 1];
  const list = (names: readonly string[]): string =>
    listSome(
      names.map((name) => shorten(name, 240) || '(unnamed)'),
      NAMES_LISTED,
    );
  const rows = sum(batches.map((batch) => batch.source.rowCount));
  const used = sum(batches.map(({ size }) => size));
  const kind = { dense: 'feature', sparse: 'sparse feature', bits: 'binary feature' };
  const size = [
    plural(rows, 'row') + (batches.length > 1 ? ' in all' : '') + (used === rows ? '' : ` (${formatCount(used)} used)`),
    storage === 'strings' || storage === 'documents' ? storage : plural(featureNames.length, kind[storage]),
  ];
  const roles = Object.entries(ROLE_TITLES).map(([role, title]) => {
    const names = (source.columns ?? []).filter((column) => column.role === role).map(({ name }) => name);
    return [names.length > 1 ? title : title.replace(/s$/, ''), list(names)] as const;
  });
  const facts: (readonly [string, Content])[] = [
    [batches.length > 1 ? 'Batches' : 'Input', list(batches.map((batch) => batch.source.name))],
    ['Read as', list([...new Set(batches.map((batch) => batch.source.format))])],
    ['Size', size.join(', ') + (batches.length > 1 ? ' in the last batch' : '')],
    ...roles,
    ['Filters', list(filtersOf(settings))],
    ['Notes', notes.length > 0 && messageList(notes)],
  ];
  return { title: 'Data', body: definitions(facts, 'facts') };
}

const filtersOf = (settings: Report['settings']): string[] => [settings['dbc.filter'] ?? []].flat().map(String);

/** Says what a plot or table leaves out. */
export function sampleNote({ shown }: RowTable): string | false {
  const counts = `${formatCount(shown.size)} of the ${formatCount(shown.total)} rows`;
  return (
    shown.size < shown.total &&
    `It shows a random sample of ${counts}, which includes any top outliers and typical rows. `
  );
}

export function rowsSection({ batches, settings }: Report, rows: RowTable, figures: Figures): Section {
  const [{ featureNames, storage }] = batches;
  const { featuresShown } = rows;
  const hasFeatures = featuresShown > 0 && storage === 'dense';
  const caption = [
    'The input’s rows with their results. ',
    sampleNote(rows),
    hasFeatures &&
      featuresShown < featureNames.length &&
      `Of the ${formatCount(featureNames.length)} features, it has the ${featuresShown} that vary most. `,
    hasFeatures && filtersOf(settings).length > 0 && 'The features are as the filters left them.',
  ];
  return { title: 'Rows', body: [html`<p class="caption">${caption}</p>`, figures.place(rows.figure)] };
}

/** These say nothing of the result, and would make two reports of it differ. */
const UNTELLING = /^(threads|resulthandler|out|html\.command)(#\d+)?$/;

export function settingsSection({ settings }: Report): Section {
  const entries = Object.entries(settings)
    .filter(([flag, value]) => value !== null && !UNTELLING.test(flag))
    .map(
      ([flag, value]) => [`-${flag}`, shorten(withoutPasswords([value].flat().join(', ')), LONGEST_MESSAGE)] as const,
    );
  const body = html`<details class="settings">
    <summary>Every option with the value used</summary>
    ${definitions(entries, 'facts')}
  </details>`;
  return { title: 'Settings', body };
}
