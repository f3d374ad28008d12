import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  clustering,
  countDistinct,
  createBundle,
  DenseColumnBuilder,
  DenseVector,
  FeatureVector,
  outlierScores,
  positionsOfLargest,
  selectFromBundle,
  selectObjects,
  toDense,
  toSparse,
  vectorAt,
} from './index.js';

const tables = fc
  .integer({ min: 1, max: 4 })
  .chain((width) =>
    fc.array(fc.array(fc.constantFrom(0, 0, 1, -2.5), { minLength: width, maxLength: width }), { minLength: 1 }),
  );

function dense(rows: number[][]) {
  const builder = new DenseColumnBuilder(rows[0].length);
  for (const value of rows.flat()) builder.add(value);
  return builder.finish();
}

const rowsOf = (column) => Array.from({ length: column.size }, (_, id) => vectorAt(column, id).toArray());

describe('columns', () => {
  it('hold the same values in dense and sparse storage', () => {
    fc.assert(
      fc.property(tables, (rows) => {
        const sparse = toSparse(dense(rows));
        expect(rowsOf(sparse)).toEqual(rows);
        expect(rowsOf(toDense(sparse))).toEqual(rows);
        expect(rows.map((row, id) => row.map((_, j) => vectorAt(sparse, id).get(j)))).toEqual(rows);
      }),
    );
  });

  it('select objects in any order', () => {
    fc.assert(
      fc.property(tables, fc.array(fc.nat()), (rows, picks) => {
        const ids = picks.map((pick) => pick % rows.length);
        for (const column of [dense(rows), toSparse(dense(rows))]) {
          expect(rowsOf(selectObjects(column, ids))).toEqual(ids.map((id) => rows[id]));
        }
      }),
    );
  });

  it('count distinct vectors as a set of strings does', () => {
    fc.assert(
      fc.property(tables, (rows) => {
        expect(countDistinct(toSparse(dense(rows)))).toBe(new Set(rows.map(String)).size);
      }),
    );
    expect(countDistinct(dense([[0], [-0]]))).toBe(1);
  });
});

describe('results', () => {
  const bundle = selectFromBundle(createBundle(dense([[1], [2], [3], [4]]), { name: 'x', format: 'x' }), [3, 0, 2]);

  it('give one cluster per input row, through filters that drop and reorder', () => {
    expect(clustering(bundle, [1, -1, 1])).toEqual({
      kind: 'clustering',
      assignment: [-1, null, 1, 1],
      clusters: [{ size: 0 }, { size: 2 }],
    });
  });

  it('rank infinite and tied scores by input order', () => {
    expect(outlierScores(bundle, (id) => [Infinity, 1, Infinity][id]).ranks).toEqual([3, null, 1, 2]);
    expect(outlierScores(bundle, (id) => [5, 1, 3][id], { inverted: true }).ranks).toEqual([1, null, 2, 3]);
  });

  it('name any feature in JSON', () => {
    const vector = FeatureVector.from(['__proto__', 'zero', 'constructor'], new DenseVector([1, 0, 2]));
    expect(JSON.stringify(vector)).toBe('{"__proto__":1,"constructor":2}');
  });
});

it('finds the largest values as a stable sort does', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(5)), fc.nat(6), (values, count) => {
      expect(positionsOfLargest(values, count)).toEqual(
        [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, count),
      );
    }),
  );
});
