import { expect, test } from 'vitest';
import { crashesOnMutants, load } from '../test-support.js';
import { NpyParser } from './npy.js';

function npy(type: string, shape: string, hex: string, { fortran = 'False', version = 1 } = {}): Buffer {
  const header = `{'descr': ${type}, 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`;
  const length = version === 1 ? [header.length, 0] : [header.length, 0, 0, 0];
  return Buffer.from([
    0x93,
    ...Buffer.from('NUMPY'),
    version,
    0,
    ...length,
    ...Buffer.from(header),
    ...Buffer.from(hex, 'hex'),
  ]);
}

test.each([
  ['|b1', '01', [1]],
  ['|i1', 'fe', [-2]],
  ['>u2', 'ff00', [65280]],
  ['<i4', 'feffffff', [-2]],
  ['>i8', 'fffffffffffffffe', [-2]],
  ['<u8', '0000000000000080', [2 ** 63]],
  ['<f2', '00c1', [-2.5]],
  ['>f2', '0001', [2 ** -24]],
  ['>f4', '3fc00000', [1.5]],
  ['<f8', '000000000000f83f', [1.5]],
  ['>c8', '3fc00000c0000000', [1.5, -2]],
])('reads %s', async (type, hex, row) => {
  expect((await load(npy(`'${type}'`, '(1,)', hex, { version: 3 }))).matrix).toEqual([row]);
});

test('Fortran order gives the same rows, with further axes flattened', async () => {
  const { matrix } = await load(npy("'|u1'", '(2, 2, 2)', '0004020601050307', { fortran: 'True' }));
  expect(matrix).toEqual([
    [0, 1, 2, 3],
    [4, 5, 6, 7],
  ]);
});

test('columns can have roles', async () => {
  const { matrix, source } = await load(npy("'|u1'", '(2, 2)', '01020304'), NpyParser({ class: 2 }));
  expect([matrix, source.classLabels]).toEqual([
    [[1], [3]],
    ['2', '4'],
  ]);
});

test.each([
  ["'|O'", '(1,)', /pickled Python objects/],
  ["[('x', '<f8')]", '(1,)', /named fields/],
  ["'<M8[D]'", '(1,)', /dates/],
  ["'|u1'", '(3,)', /cut short/],
  ["'|u1'", '(1,)', /goes on after/],
  ["'<f8'", '(1000000, 1000)', /cut short/],
  ["'<f8'", '(10000000, 1000000)', /limit/],
])('refuses %s of shape %s', async (type, shape, message) => {
  await expect(load(npy(type, shape, '0102'))).rejects.toThrow(message);
});

test('mutants never crash', async () => {
  expect(await crashesOnMutants(npy("'<i2'", '(2, 1)', '01000200', { fortran: 'True' }), NpyParser())).toEqual([]);
});
