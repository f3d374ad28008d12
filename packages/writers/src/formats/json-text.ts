import { FeatureVector } from '@kdd/core';

/** About so many values make one piece of text. */
const SLICE = 4096;

/** JSON in pieces. Non-finite numbers become strings, and typed arrays lists. */
export function* jsonText(value: unknown): Generator<string> {
  if (value instanceof FeatureVector) yield* namedValues(value);
  else if (isList(value)) yield* listText(value);
  else if (typeof value !== 'object' || value === null) yield scalarText(value);
  else if ('toJSON' in value && typeof value.toJSON === 'function') yield* jsonText((value.toJSON as () => unknown)());
  else {
    let separator = '';
    yield '{';
    for (const [key, member] of Object.entries(value)) {
      if (member === undefined || typeof member === 'function') continue;
      yield `${separator}${JSON.stringify(key)}:`;
      yield* jsonText(member);
      separator = ',';
    }
    yield '}';
  }
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Runs of plain items go through `JSON.stringify`, which is several times as quick as joining strings. */
function* listText(list: ArrayLike<unknown>): Generator<string> {
  yield '[';
  for (let at = 0; at < list.length;) {
    if (at > 0) yield ',';
    const run = plainRun(list, at);
    if (run.length > 0) yield JSON.stringify(run).slice(1, -1);
    else yield* inSlices(jsonText(list[at]));
    at += Math.max(1, run.length);
  }
  yield ']';
}

function* inSlices(pieces: Iterable<string>): Generator<string> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < SLICE) continue;
    yield text;
    text = '';
  }
  yield text;
}

function plainRun(list: ArrayLike<unknown>, start: number): unknown[] {
  const run: unknown[] = [];
  for (let at = start, size = 0; at < list.length && size < SLICE; at++) {
    if ((size += plainSize(list[at])) < Infinity) run.push(list[at]);
  }
  return run;
}

/** The number of values within a value; infinite if `JSON.stringify` would write it differently, or as too long a string. */
function plainSize(value: unknown): number {
  if (typeof value === 'number') return Number.isFinite(value) ? 1 : Infinity;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'bigint' || typeof value === 'function' || typeof value === 'symbol' ? Infinity : 1;
  let size = 1;
  if (Array.isArray(value)) for (let at = 0; at < value.length && size <= SLICE; at++) size += plainSize(value[at]);
  else if (Object.getPrototypeOf(value) !== Object.prototype) return Infinity;
  else for (const key in value) size += plainSize((value as Record<string, unknown>)[key]);
  return size > SLICE ? Infinity : size;
}

function scalarText(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : `"${value}"`;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'string' || typeof value === 'boolean' ? JSON.stringify(value) : 'null';
}

/** The vectors of one result share their names, so each name is quoted once. */
const quotedNames = new WeakMap<readonly string[], string[]>();

// The same as `toJSON` gives, without building an object of a hundred thousand keys.
function* namedValues(vector: FeatureVector): Generator<string> {
  const { featureNames } = vector;
  const keys = quotedNames.get(featureNames) ?? new Array<string>(featureNames.length);
  quotedNames.set(featureNames, keys);
  const features: number[] = [];
  const values: number[] = [];
  vector.forEachNonZero((feature, value) => {
    features.push(feature);
    values.push(value);
  });
  yield '{';
  for (let start = 0; start < values.length; start += SLICE) {
    const members = [...listText(values.slice(start, start + SLICE))].join('').slice(1, -1).split(',');
    for (let at = 0; at < members.length; at++) {
      const feature = features[start + at];
      members[at] = (keys[feature] ??= `${JSON.stringify(featureNames[feature])}:`) + members[at];
    }
    yield (start > 0 ? ',' : '') + members.join(',');
  }
  yield '}';
}
