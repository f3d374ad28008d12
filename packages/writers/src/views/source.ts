import { listSome, plural, printable, type ColumnRole, type Source } from '@kdd/core';
import type { BatchReport } from '../report.js';
import { formatName, indent } from './layout.js';

const ROLE_TITLES: Readonly<Record<ColumnRole, string>> = {
  id: 'id',
  class: 'class',
  text: 'text',
  feature: 'features',
  label: 'labels',
  ignored: 'ignored',
};

/** What was read, and how. */
export function sourceLines({ source, storage, size, featureNames }: BatchReport): string[] {
  const facts = [
    plural(source.rowCount, 'row') + (size === source.rowCount ? '' : ` (${size} used)`),
    storage === 'strings'
      ? 'strings'
      : plural(
          featureNames.length,
          storage === 'dense' ? 'feature' : `${storage === 'bits' ? 'binary' : storage} feature`,
        ),
  ];
  return [
    `Read ${printable(source.name)} as ${printable(source.format)}: ${facts.join(', ')}`,
    ...indent(roleLines(source)),
  ];
}

function roleLines({ columns = [] }: Source): string[] {
  return Object.entries(ROLE_TITLES).flatMap(([role, title]) => {
    const names = columns.filter((column) => column.role === role).map(({ name }) => formatName(name) || '(unnamed)');
    return names.length > 0 ? [`${title}: ${listSome(names, 8)}`] : [];
  });
}
