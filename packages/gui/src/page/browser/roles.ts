import type { ColumnRole } from '@kdd/core';
import type { Chosen, FormValues, Reading } from '../../protocol.js';

/** The option of AutoParser that lists the columns of each role. */
export const KEY_BY_ROLE: Readonly<Record<ColumnRole, string>> = {
  feature: 'features',
  id: 'id',
  class: 'class',
  label: 'labels',
  text: 'text',
  ignored: 'ignore',
};

/** A name that a list of columns would take for something else: two names, a position, a range or none. */
const UNLISTABLE = /,|^[\d\s-]*$|^none$/i;

export function parserValues({ values }: Chosen): FormValues | undefined {
  const parser = (values.parser as Chosen[] | undefined)?.at(0);
  return parser?.name === 'AutoParser' ? parser.values : undefined;
}

export function canNameColumns({ input: { columns, storage }, columnCount }: Reading): boolean {
  const names = new Set(columns.map(({ name }) => name).filter((name) => !UNLISTABLE.test(name)));
  return names.size === columnCount && (storage === 'dense' || storage === 'documents');
}

/** Moves a column from the list that it is in, if any, to that of its new role. */
export function setRole(values: FormValues, { input }: Reading, column: string, role: ColumnRole): void {
  const listed = (key: string): string[] =>
    ((values[key] as string | undefined) ?? '').split(',').filter((name) => !['', 'none', column].includes(name));
  for (const key of Object.values(KEY_BY_ROLE)) if (values[key] !== 'none') values[key] = listed(key).join(',');
  // A list of features or of texts replaces the detected ones, and there is only one id and one class.
  const detected = input.columns.filter((each) => each.role === role && each.name !== column).map(({ name }) => name);
  const kept = role === 'id' || role === 'class' ? [] : listed(KEY_BY_ROLE[role]);
  const others = kept.length === 0 && (role === 'feature' || role === 'text') ? detected : kept;
  values[KEY_BY_ROLE[role]] = [...others, column].join(',');
}

/** The columns of one file mean nothing for the next. */
export function forgetRoles(values: FormValues = {}): void {
  for (const key of Object.values(KEY_BY_ROLE)) delete values[key];
}
