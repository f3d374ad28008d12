import { BitVector, createRunContext, DenseVector, SparseVector, type Bundle } from '@kdd/core';
import { settingsOf } from '@kdd/parameters';
import { describe, expect, it } from 'vitest';
import type { Connection } from '../connection.js';
import { load, read } from '../filters/test-support.js';
import { MemoryConnection, MemoryStreamConnection, RandomDoubleVectorDatabaseConnection } from './index.js';

async function bundlesOf(connection: Connection) {
  const bundles: Bundle<any>[] = [];
  for await (const bundle of (await connection.open(createRunContext())).bundles()) bundles.push(bundle);
  return bundles;
}

describe('MemoryConnection', () => {
  const expected = [
    [1, 0],
    [1, 1],
  ];

  it.each<[string, any, string]>([
    ['arrays', expected, 'dense'],
    ['typed arrays', [Float32Array.of(1, 0), BigInt64Array.of(1n, 1n)], 'dense'],
    ['one flat array', { values: Uint8Array.of(1, 0, 1, 1), dimensions: 2 }, 'dense'],
    ['dense vectors', expected.map((row) => new DenseVector(row)), 'dense'],
    ['sparse vectors', [new SparseVector(1, [0], [1]), new DenseVector([1, 1])], 'sparse'],
    ['bit vectors', expected.map(BitVector.from), 'bits'],
    [
      'objects',
      [
        { a: 1, b: 0 },
        { b: 1, a: 1 },
      ],
      'dense',
    ],
    ['embeddings', expected.map((embedding) => ({ embedding })), 'dense'],
  ])('takes %s, and a column made of them', async (_name, data, type) => {
    const { rows, bundle } = await load({ data });
    expect([rows, bundle.data.type]).toEqual([expected, type]);
    expect((await read({ data: bundle.data })).data).toEqual(bundle.data);
  });

  it('gives the fields of objects their roles', async () => {
    const { source, data } = await read({ data: [{ id: 7, x: 1, label: 0, when: new Date(0), ok: true }] });
    expect(data).toMatchObject({ featureNames: ['x'] });
    expect(source).toMatchObject({ ids: ['7'], classLabels: ['0'] });
    expect(source.labels?.map(({ values }) => values[0])).toEqual(['1970-01-01T00:00:00.000Z', 'true']);
  });

  it('takes text as documents, or as strings', async () => {
    expect((await read({ data: ['a'], strings: true })).data.type).toBe('strings');
    expect((await read({ data: [{ id: 1, text: 'a' }] })).data).toMatchObject({ type: 'documents', values: ['a'] });
    expect((await read({ data: [{ year: 1, body: 'a' }], textField: 'body' })).data.type).toBe('documents');
  });

  it("shares nothing with the caller's data, and keeps it out of the settings", async () => {
    const values = Float64Array.of(1, 2);
    const ids = ['a'];
    const input = { data: { type: 'dense', size: 1, dimensions: 2, values } as const, ids };
    const bundle = await read(input);
    values.fill(9);
    ids[0] = 'b';
    expect(bundle).toMatchObject({ data: { values: Float64Array.of(1, 2) }, source: { ids: ['a'] } });
    const { definition, options } = MemoryConnection({ data: expected });
    expect(settingsOf(definition.options, options)['memory.data']).toBe('(given by the program)');
  });

  it.each<[any, string]>([
    [{ data: [[1, 2], [3]] }, 'Row 2 (index 1) has 1 value, but the first row has 2'],
    [{ data: [[1], ['2']] }, 'Row 2 (index 1) has the text "2" at index 0'],
    [{ data: [[1], [NaN]], ids: ['a', 'b'] }, 'Row 2 ("b") has a missing value'],
    [{ data: [{ x: 1 }, {}] }, 'Row 2 has a missing value (NaN) in feature "x"'],
    [{ data: [{ x: 'l' }, { x: 1 }] }, 'Row 1 (index 0) has the text "l" in "x"'],
    [{ data: [{ x: 1 }, null] }, 'Row 2 (index 1) is null'],
    [{ data: [1, 2] }, 'is the number 1'],
    [{ data: ['a', 2] }, 'not text'],
    [{ data: [new SparseVector(3, [2, 1], [1, 1])] }, 'sparse index 1'],
    [{ data: Float64Array.of(1) }, '{ values, dimensions }'],
    [{ data: { values: [1, 2, 3], dimensions: 2 } }, 'whole rows'],
    [{ data: [] }, 'no rows'],
    [{ data: [[]] }, 'no numeric features'],
    [{ data: [[1]], labels: ['a', 'b'] }, 'labels has 2 entries for 1 row'],
    [{ data: [[1, 2]], featureNames: ['a', 'a'] }, '"a" twice'],
    [{ data: 'file.csv' }, 'must be an array'],
  ])('refuses %j', async (input, message) => {
    await expect(load(input)).rejects.toThrow(message);
  });
});

describe('other connections', () => {
  it('streams batches from an async iterable', async () => {
    async function* batches() {
      yield [[1], [2]];
      yield { data: [[3]], ids: ['c'] };
    }
    const [first, second] = await bundlesOf(MemoryStreamConnection({ batches: batches() }));
    expect([first.data.size, second.source.ids, second.source.name]).toEqual([2, ['c'], 'batch 2']);
  });

  it('generates the same uniform vectors for the same seed', async () => {
    const draw = async (seed: number): Promise<number[]> => [
      ...(await bundlesOf(RandomDoubleVectorDatabaseConnection({ dimensions: 2, size: 500, seed })))[0].data.values,
    ];
    const values = await draw(1);
    expect(values.filter((value) => value >= 0 && value < 1)).toHaveLength(1000);
    expect(values.reduce((a, b) => a + b) / 1000).toBeCloseTo(0.5, 1);
    expect(await draw(1)).toEqual(values);
    expect(await draw(2)).not.toEqual(values);
  });
});
