import {
  BitVector,
  createRandom,
  createRunContext,
  selectObjects,
  SparseVector,
  type Bundle,
  type Column,
} from '@kdd/core';
import { MemoryConnection, type MemoryData } from '@kdd/datasource';

/** Data to check a component on. */
export interface Sample {
  readonly name: string;
  /** A fresh copy each time. With a `size`, of that many objects. */
  load(size?: number): Promise<Bundle>;
}

const USUAL_SIZE = 60;
const GROUPS = 3;
const WORDS = ['rocket orbit launch planet', 'onion butter garlic sauce', 'goal match league striker'];

/** The user's data, or else three loose groups in each kind of storage. */
export function samplesOf(data?: MemoryData): Sample[] {
  if (data !== undefined) return [true, false].map((strings) => given(data, strings)).slice(0, isText(data) ? 2 : 1);
  const sparse = (row: readonly number[]): SparseVector => {
    const indices = [...row.keys()].filter((feature) => row[feature] > 2 || feature === row.length - 1);
    return new SparseVector(
      row.length,
      indices,
      indices.map((feature) => row[feature]),
    );
  };
  const bits = (row: readonly number[]): BitVector => {
    const word = row.reduce((set, value, feature) => set | (Number(value > 2.2) << feature), 0);
    return new BitVector(row.length, Uint32Array.of(word));
  };
  const text = (row: readonly number[], group: number): string =>
    row.map((value) => WORDS[group].split(' ')[Math.floor(100 * value) % 4]).join(' ');
  return [
    generated('dense vectors', 4, (row) => row),
    generated('sparse vectors', 12, sparse),
    generated('bit vectors', 12, bits),
    generated('a table with a category', 2, ([x, y], group) => ({ x, y, size: 'SML'[group] })),
    generated('strings', 3, text, true),
    generated('documents', 6, text),
  ];
}

const isText = (data: MemoryData): boolean => Array.isArray(data) && typeof data[0] === 'string';

function generated(
  name: string,
  dimensions: number,
  toObject: (row: readonly number[], group: number) => unknown,
  strings = false,
): Sample {
  return {
    name,
    load(size = USUAL_SIZE) {
      const random = createRandom(1, name);
      const groups = Array.from({ length: size }, (_, row) => row % GROUPS);
      const valueOf = (group: number, feature: number): number =>
        (feature % GROUPS === group ? 5 : 0.5) + 2 * random.float();
      const rowOf = (group: number): number[] => Array.from({ length: dimensions }, (_, at) => valueOf(group, at));
      const data = groups.map((group) => toObject(rowOf(group), group)) as MemoryData;
      return copy({ data, strings, labels: groups.map((group) => 'abc'[group]) });
    },
  };
}

function given(data: MemoryData, strings: boolean): Sample {
  return {
    name: 'the given data',
    async load(size) {
      const bundle = await copy({ data, strings });
      return size === undefined ? bundle : repeating(bundle, size, bundle.data.size);
    },
  };
}

async function copy(options: Parameters<typeof MemoryConnection>[0]): Promise<Bundle> {
  const dataset = await MemoryConnection(options).open(createRunContext());
  const [bundle] = dataset.bundles() as Iterable<Bundle>;
  return bundle;
}

/** An input of `size` rows, which go round the bundle's first `distinct` objects. */
function repeating({ data, source }: Bundle, size: number, distinct: number): Bundle {
  const rows = Uint32Array.from({ length: size }, (_, row) => row);
  const ids = rows.map((row) => row % Math.min(distinct, data.size));
  const classLabels = source.classLabels && Array.from(ids, (id) => source.classLabels?.[id] ?? '');
  const { name, format } = source;
  return { data: selectObjects(data, ids), rows, source: { name, format, rowCount: size, classLabels } };
}

/** Inputs on which methods tend to divide by zero or never to end, by their descriptions. */
export function awkwardForms(bundle: Bundle): [string, Bundle][] {
  const forms: [string, Bundle][] = [
    ['one row', repeating(bundle, 1, 1)],
    ['two rows', repeating(bundle, 2, 2)],
    ['equal rows', repeating(bundle, 16, 1)],
    ['many duplicates', repeating(bundle, 32, 4)],
  ];
  const { data } = bundle;
  if (data.type !== 'dense') return forms;
  const changed = (isZero: (at: number) => boolean): Bundle<Column> => ({
    ...bundle,
    data: { ...data, values: data.values.map((value, at) => (isZero(at) ? 0 : value)) },
  });
  return [
    ...forms,
    ['a constant feature', changed((at) => at % data.dimensions === 0)],
    ['a row of zeros', changed((at) => at < data.dimensions)],
  ];
}

/** What must not change, in a form that can be compared. */
export const contentOf = ({ data, rows, source }: Bundle): unknown => ({
  data,
  rows,
  source: { ...source, records: undefined },
});
