import type { CategoryColumn, Column, Table, TableFigure } from '../model.js';
import { cellContent, formatValue, paddingOf } from './cells.js';
import { chooser, element } from './dom.js';
import { matcher, sortedRows } from './table-query.js';

const PAGE_SIZE = 15;
const MOST_CHOICES = 500;
const MOST_FILTERS = 3;
const ANY = -1;
/** Text that is longer than this gets a wide column that wraps. */
const LONG_TEXT = 40;

/** A table that can be searched, filtered and sorted. Only one page of it is in the document. */
export function drawTable(host: HTMLElement, figure: TableFigure, table: Table): void {
  const columns = table.filter(({ hidden }) => !hidden);
  const styles = columns.map(styleOf);
  const chosen = new Map<CategoryColumn, number>();
  let { sort } = figure;
  let ordered = sortedRows(table, sort);
  let matching = ordered;
  let first = 0;

  const search = element('input', {
    type: 'search',
    placeholder: 'Search',
    ariaLabel: `Search the ${figure.noun}s`,
    oninput: filter,
  });
  const filters = columns
    .filter(isFilterable)
    .slice(0, MOST_FILTERS)
    .map((column) => {
      const options = column.categories.map(({ label }, at) => [at, label] as const);
      const present = new Set(column.values);
      return chooser(column.name, [[ANY, 'all'], ...options.filter(([at]) => present.has(at))], (category) => {
        chosen.set(column, category);
        filter();
      }).control;
    });
  const headers = columns.map((column, at) =>
    element(
      'th',
      { scope: 'col', className: styles[at] },
      element('button', { onclick: () => sortBy(column) }, column.name),
    ),
  );
  const body = element('tbody');
  const status = element('span', { className: 'quiet', role: 'status' });
  const previous = element('button', { onclick: () => show(first - PAGE_SIZE) }, 'Previous');
  const next = element('button', { onclick: () => show(first + PAGE_SIZE) }, 'Next');

  function sortBy(column: Column): void {
    const position = table.indexOf(column);
    sort = { column: position, descending: sort?.column === position ? !sort.descending : column.type === 'number' };
    ordered = sortedRows(table, sort);
    filter();
  }

  function filter(): void {
    const holdsWords = matcher(columns, search.value);
    const wanted = [...chosen].filter(([, category]) => category !== ANY);
    matching = ordered.filter(
      (row) => wanted.every(([{ values }, category]) => values[row] === category) && holdsWords(row),
    );
    show(0);
  }

  function show(start: number): void {
    first = start;
    const rows = matching.slice(first, first + PAGE_SIZE);
    const paddings = columns.map((column) => paddingOf(column, rows));
    const cell = (row: number, at: number): HTMLElement => {
      const created = element('td', { className: styles[at] }, ...cellContent(columns[at], row));
      created.style.setProperty('--padding', `${paddings[at][rows.indexOf(row)]}ch`);
      return created;
    };
    body.replaceChildren(...rows.map((row) => element('tr', {}, ...columns.map((_, at) => cell(row, at)))));
    headers.forEach((header, at) => {
      const direction = sort?.descending ? 'descending' : 'ascending';
      header.setAttribute('aria-sort', sort && table[sort.column] === columns[at] ? direction : 'none');
    });
    const count = `${formatValue(matching.length)} ${figure.noun}${matching.length === 1 ? '' : 's'}`;
    const range = `${formatValue(first + 1)}–${formatValue(first + rows.length)} of `;
    status.textContent = matching.length > PAGE_SIZE ? range + count : count;
    previous.disabled = first === 0;
    next.disabled = first + PAGE_SIZE >= matching.length;
    previous.hidden = next.hidden = matching.length <= PAGE_SIZE;
  }

  const grid = element('table', {}, element('thead', {}, element('tr', {}, ...headers)), body);
  host.replaceChildren(
    element('div', { className: 'controls' }, search, ...filters),
    element('div', { className: 'scroll', tabIndex: 0 }, grid),
    element('div', { className: 'pager' }, status, previous, next),
  );
  show(0);
}

const isFilterable = (column: Column): column is CategoryColumn =>
  column.type === 'category' && column.categories.length <= MOST_CHOICES;

function styleOf(column: Column): string {
  if (column.type === 'number') return 'number';
  return column.type === 'text' && column.values.some(({ length }) => length > LONG_TEXT) ? 'prose' : '';
}
