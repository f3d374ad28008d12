import { formatCount, KddError, type Place } from '@kdd/core';

/** How much one input may hold. Input past a limit is refused before anything is allocated for it. */
export const LIMITS = {
  lineBytes: { most: 2 ** 26, what: 'bytes in one line or record' },
  columns: { most: 2 ** 22, what: 'columns' },
  sparseIndex: { most: 2 ** 25, what: 'as a sparse index' },
  rows: { most: 2 ** 26, what: 'rows' },
  values: { most: 2 ** 30, what: 'stored values' },
  unpackedBytes: { most: 2 ** 34, what: 'bytes after unpacking or from a pipe' },
  wholeFileBytes: { most: 2 ** 31 - 1, what: 'bytes in a format that is read whole' },
} as const;

export type Limit = keyof typeof LIMITS;

export function limitError(limit: Limit, place: Place): KddError {
  const { most, what } = LIMITS[limit];
  return new KddError('KDD_LIMIT', `The input passes the limit of ${formatCount(most)} ${what}.`, {
    place,
    remedy:
      limit === 'sparseIndex'
        ? 'Number the features consecutively.'
        : 'Check that this is the intended file, or split it into smaller ones.',
  });
}

export function checkLimit(limit: Limit, amount: number, place: Place): void {
  if (amount > LIMITS[limit].most) throw limitError(limit, place);
}
