import type { ColumnRole } from '@kdd/core';
import type { Reading } from '../../protocol.js';
import { button, counted, element, help, notice, type Child } from './dom.js';
import { KEY_BY_ROLE } from './roles.js';

const HEADINGS = ['Column', 'Role', 'Missing', 'Minimum', 'Maximum', 'Distinct'];

/** What the user can change from here. */
interface Remedies {
  /** Present if missing cells would stop a run. */
  readonly setMissing?: (policy: string) => void;
  readonly setRole?: (column: string, role: ColumnRole) => void;
}

/** How the input is read. */
export function readingView(reading: Reading, { setMissing, setRole }: Remedies): Child[] {
  const { input, columnCount, batchCount, messages } = reading;
  const { name, format, storage, rows, dimensions, missingCells, duplicateRows, columns } = input;
  const facts = [
    batchCount > 1 && `the first of ${counted(batchCount, 'batch', 'batches')}`,
    storage === 'documents' ? counted(rows, 'document') : counted(rows, 'row'),
    dimensions > 0 && counted(dimensions, storage === 'bits' ? 'item' : 'feature'),
    missingCells > 0 && counted(missingCells, 'missing cell'),
    duplicateRows > 0 && counted(duplicateRows, 'duplicate row'),
  ];
  const title = element('strong', {}, name.split(/[/\\]/).findLast(Boolean) ?? name);
  return [
    element('p', { className: 'facts' }, title, ` · ${facts.filter(Boolean).join(', ')}`),
    help(`Read as ${format}.`),
    element(
      'div',
      { className: 'table', tabIndex: 0, role: 'region', ariaLabel: 'Columns' },
      columnTable(columns, setRole),
    ),
    columnCount > columns.length && help(`And ${counted(columnCount - columns.length, 'more column')}.`),
    ...messages.map((message) => notice(message)),
    missingCells > 0 &&
      setMissing &&
      notice(
        element('p', {}, 'A run stops at a missing cell unless you say what to do about it.'),
        element(
          'div',
          { className: 'row' },
          button('Leave those rows out', () => setMissing('drop')),
          button("Fill in the column's mean", () => setMissing('impute')),
        ),
      ),
  ];
}

function columnTable(columns: Reading['input']['columns'], setRole: Remedies['setRole']): HTMLElement {
  const rows = columns.map(({ name, role, missing, minimum, maximum, distinct }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, name || '(unnamed)'),
      element('td', {}, setRole ? roleMenu(name, role, setRole) : element('span', { className: `role ${role}` }, role)),
      ...[missing, minimum, maximum, distinct].map((figure) => element('td', {}, formatFigure(figure))),
    ),
  );
  const headings = element('tr', {}, ...HEADINGS.map((heading) => element('th', { scope: 'col' }, heading)));
  return element('table', {}, element('thead', {}, headings), element('tbody', {}, ...rows));
}

function roleMenu(name: string, role: ColumnRole, setRole: Required<Remedies>['setRole']): HTMLElement {
  const roles = Object.keys(KEY_BY_ROLE).map((each) => element('option', { selected: each === role }, each));
  const properties = { id: `role:${name}`, className: `role ${role}`, ariaLabel: `Role of ${name}` };
  const menu = element('select', properties, ...roles);
  menu.onchange = () => setRole(name, menu.value as ColumnRole);
  return menu;
}

/** JSON turns an infinite value into null. */
function formatFigure(figure?: number | null): string {
  if (figure === null) return 'infinite';
  if (figure === undefined) return '';
  return String(Number.isInteger(figure) ? figure : Number(figure.toPrecision(6)));
}
