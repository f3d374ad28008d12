import type { Bundle } from '../bundle.js';

/** Measures of a result's quality, by name: `{ nmi: 0.61, ari: 0.48 }`. */
export type Evaluation = Readonly<Record<string, number>>;

/** What every result has. A result is data: `JSON.stringify` gives its entry in a JSON report. */
export interface Result {
  readonly kind: string;
  /** The name of the algorithm that made it; the task fills it in. */
  readonly algorithm?: string;
  /** In a stream, the name of its batch; the task fills it in. */
  readonly batch?: string;
  /** In a sweep, the values that it was made with; the task fills them in. */
  readonly swept?: Readonly<Record<string, number>>;
  /** On the best result of a sweep, the measure that it is best by. */
  readonly bestBy?: string;
  readonly evaluation?: Evaluation;
}

/** Objects that know their input rows: a bundle or a relation. */
export type RowMapping = Pick<Bundle, 'source' | 'rows'>;

/** Turns one value per object into one per input row, with `null` for the rows that were left out. */
export function perInputRow<T>({ source, rows }: RowMapping, valueOf: (id: number) => T): (T | null)[] {
  // Filling it with `null` first would make an object of each number.
  const values = new Array<T | undefined>(source.rowCount);
  for (let id = 0; id < rows.length; id++) values[rows[id]] = valueOf(id);
  return values.includes(undefined) ? Array.from(values, (value) => value ?? null) : (values as T[]);
}

/** Like spreading the parts into one object, but a field that is made on demand stays unmade. */
export function joinFields<A extends object, B extends object>(first: A, second: B): A & B {
  const fields = { ...Object.getOwnPropertyDescriptors(first), ...Object.getOwnPropertyDescriptors(second) };
  return Object.defineProperties({}, fields) as A & B;
}
