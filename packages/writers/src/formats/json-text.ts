import { FeatureVector } from '@kdd/core';

const SLICE = 8192;

/** JSON in pieces. Non-finite numbers become strings, and typed arrays lists. */
export function* jsonText(value: unknown): Generator<string> {
  if (value instanceof FeatureVector) yield namedValues(value);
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

function* listText(list: ArrayLike<unknown>): Generator<string> {
  let text = '[';
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (i > 0) text += ',';
    if (typeof item === 'object' && item !== null) for (const piece of jsonText(item)) text += piece;
    else text += scalarText(item);
    if (text.length < SLICE) continue;
    yield text;
    text = '';
  }
  yield `${text}]`;
}

function scalarText(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : `"${value}"`;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'string' || typeof value === 'boolean' ? JSON.stringify(value) : 'null';
}

// The same as `toJSON` gives, without building an object of a hundred thousand keys.
function namedValues(vector: FeatureVector): string {
  const members: string[] = [];
  vector.forEachNonZero((feature, value) =>
    members.push(`${JSON.stringify(vector.featureNames[feature])}:${scalarText(value)}`),
  );
  return `{${members.join(',')}}`;
}
