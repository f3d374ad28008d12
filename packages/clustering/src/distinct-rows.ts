import { countDistinct, inputError, plural, type Column, type RowMapping } from '@kdd/core';

interface Demand {
  readonly k: number;
  /** The option that set k. */
  readonly flag?: string;
  /** What is counted, in the singular. */
  readonly unit?: string;
  /** A sentence that explains the count. */
  readonly note?: string;
}

/** Refuses a k that the rows cannot fill. */
export function requireDistinctRows(data: Column, { source }: RowMapping, demand: Demand): void {
  const { k, flag = 'k', unit = 'distinct row', note } = demand;
  const distinct = countDistinct(data, k);
  if (distinct >= k) return;
  throw inputError(`${flag} is ${k}, but the data has only ${plural(distinct, unit)}.${note ? ` ${note}` : ''}`, {
    place: { file: source.name },
    remedy: distinct > 0 ? `Use a -${flag} of at most ${distinct}.` : 'Check the input and its filters.',
  });
}
