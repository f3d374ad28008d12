import { parquetWriteBuffer, type ColumnSource, type SchemaElement } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { load } from './test-support.js';

const parquet = (columnData: ColumnSource[], schema?: SchemaElement[]): Uint8Array =>
  new Uint8Array(parquetWriteBuffer({ columnData, schema, rowGroupSize: 2 }));

test('numbers of all types are features across row groups, and dates and strings are not', async () => {
  const file = parquet(
    [
      { name: 'id', data: [2n ** 62n + 1n, 2n, 3n] },
      { name: 'count', data: [5n, null, -7n] },
      { name: 'price', data: [1.25, 0.5, 3] },
      { name: 'at', data: [0, 1000, 86_400_001].map((time) => new Date(time)) },
      { name: 'code', data: ['1', '2', '3'] },
    ],
    [
      { name: 'root', num_children: 5 },
      { name: 'id', type: 'INT64', repetition_type: 'REQUIRED' },
      { name: 'count', type: 'INT64', repetition_type: 'OPTIONAL' },
      { name: 'price', type: 'INT64', converted_type: 'DECIMAL', scale: 2, precision: 9, repetition_type: 'REQUIRED' },
      { name: 'at', type: 'INT64', converted_type: 'TIMESTAMP_MILLIS', repetition_type: 'REQUIRED' },
      { name: 'code', type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'REQUIRED' },
    ],
  );
  const { matrix, source, records } = await load(file);
  expect(matrix).toEqual([
    [5, 1.25],
    [NaN, 0.5],
    [-7, 3],
  ]);
  expect(source.ids).toEqual(['4611686018427387905', '2', '3']);
  expect(records.map((cells) => cells[3])).toEqual(['1970-01-01', '1970-01-01 00:00:01', '1970-01-02 00:00:00.001']);
});

test('a list column is an embedding, whose rows must agree in length', async () => {
  const withLists = (data: number[][]): Uint8Array =>
    parquet(
      [{ name: 'embedding', data }],
      [
        { name: 'root', num_children: 1 },
        { name: 'embedding', converted_type: 'LIST', num_children: 1, repetition_type: 'OPTIONAL' },
        { name: 'list', num_children: 1, repetition_type: 'REPEATED' },
        { name: 'element', type: 'FLOAT', repetition_type: 'OPTIONAL' },
      ],
    );
  const rows = [
    [1, 2],
    [3, 4],
    [5, 6.5],
  ];
  expect((await load(withLists(rows))).matrix).toEqual(rows);
  await expect(load(withLists([...rows, [7]]))).rejects.toThrow(/row 4 has 1 entry/);
});

test('a file that is cut short is refused', async () => {
  const file = parquet([{ name: 'x', data: [1, 2] }]);
  await expect(load(file.subarray(0, -9))).rejects.toThrow(/cannot be read as Parquet/);
});
