import {
  inputError,
  isVectorColumn,
  quote,
  sharedFloat64,
  sharedUint32,
  SparseColumnBuilder,
  vectorAt,
  wordsFor,
  type Bundle,
  type Column,
  type KddError,
  type VectorColumn,
} from '@kdd/core';

interface Part {
  readonly data: VectorColumn;
  /** Where each of its features goes. */
  readonly targets?: readonly number[];
}

/** The objects of several bundles in one column. Named features are matched by name, others by position. */
export function stackColumns(bundles: readonly Bundle[]): Column {
  const [first] = bundles;
  const size = bundles.reduce((sum, { data }) => sum + data.size, 0);
  const odd = bundles.find(({ data }) => kindOf(data) !== kindOf(first.data));
  if (odd) throw mismatch(odd, `It holds ${kindOf(odd.data)}, but ${first.source.name} holds ${kindOf(first.data)}.`);
  if (!isVectorColumn(first.data)) {
    return { ...first.data, size, values: bundles.flatMap(({ data }) => (isVectorColumn(data) ? [] : data.values)) };
  }
  const positions = new Map<string, number>();
  const positionOf = (name: string): number => positions.get(name) ?? positions.set(name, positions.size).size - 1;
  const parts = bundles.flatMap(({ data }): Part[] =>
    isVectorColumn(data) ? [{ data, targets: data.featureNames?.map(positionOf) }] : [],
  );
  const featureNames = first.data.featureNames && [...positions.keys()];
  const dimensions = featureNames?.length ?? parts.reduce((most, { data }) => Math.max(most, data.dimensions), 0);
  const shape = { size, dimensions, featureNames };

  if (parts.every(({ data }) => data.type === 'dense')) {
    const short = parts.findIndex(({ data }) => data.dimensions < dimensions);
    if (short >= 0) {
      const own = new Set(parts[short].data.featureNames);
      const lacking = featureNames?.find((name) => !own.has(name));
      const what = lacking === undefined ? `all ${dimensions} features` : `numbers in the column ${quote(lacking)}`;
      throw mismatch(bundles[short], `Unlike another file, it does not have ${what}.`);
    }
    const values = sharedFloat64(size * dimensions);
    let start = 0;
    for (const { data, targets } of parts) {
      if (data.type !== 'dense') continue;
      for (let from = 0; from < data.values.length; start += dimensions) {
        for (let feature = 0; feature < dimensions; feature++)
          values[start + (targets?.[feature] ?? feature)] = data.values[from++];
      }
    }
    return { type: 'dense', ...shape, values };
  }
  if (parts.every(({ data }) => data.type === 'bits')) {
    const width = wordsFor(dimensions);
    const words = sharedUint32(size * width);
    forEachRow(parts, (row, entries) => entries.forEach(([bit]) => (words[row * width + (bit >>> 5)] |= 1 << bit)));
    return { type: 'bits', ...shape, words };
  }
  const builder = new SparseColumnBuilder();
  forEachRow(parts, (_, entries) => {
    for (const [feature, value] of entries.sort((a, b) => a[0] - b[0])) builder.add(feature, value);
    builder.endRow();
  });
  return builder.finish(dimensions, featureNames);
}

function kindOf(data: Column): string {
  return isVectorColumn(data) ? `${data.featureNames ? 'named' : 'unnamed'} features` : data.type;
}

function forEachRow(parts: readonly Part[], visit: (row: number, entries: [number, number][]) => void): void {
  let row = 0;
  for (const { data, targets } of parts) {
    for (let id = 0; id < data.size; id++) {
      const entries: [number, number][] = [];
      vectorAt(data, id).forEachNonZero((feature, value) => entries.push([targets?.[feature] ?? feature, value]));
      visit(row++, entries);
    }
  }
}

function mismatch({ source }: Bundle, problem: string): KddError {
  return inputError(problem, {
    place: { file: source.name },
    remedy: 'Files that are read together need the same features. Choose them with -columns.features.',
  });
}
