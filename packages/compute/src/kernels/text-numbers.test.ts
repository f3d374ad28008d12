import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPairReader, createRowReader } from './text-numbers.js';

const [COMMA, POINT, QUOTE, SPACE] = Buffer.from(',." ');
const rowReader = (...slots: number[]) =>
  createRowReader({ slots: Int32Array.from(slots), separator: COMMA, quote: QUOTE, doubtful: new Uint8Array(256) });
const readOne = rowReader(0);
const scan = (text: string) => readOne(Buffer.from(`${text}\n`), 0, POINT)?.values[0];
const digits = (most: number) => fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: most, size: 'max' });

test('whatever the kernel reads, it reads as Number does', () => {
  const exponent = fc.constantFrom('', '', '', 'e', 'e-3', 'E+12', 'e-400', 'e000000001', 'e99999999', '.');
  const text = fc.tuple(fc.constantFrom('', '-', '+'), digits(21), fc.constantFrom('', '.'), digits(24), exponent);
  fc.assert(
    fc.property(text, (parts) => {
      const written = parts.join('');
      return Object.is(scan(written) ?? Number(written), Number(written));
    }),
    { numRuns: 10_000 },
  );
});

test('it reads nearly all printed doubles, exactly', () => {
  const values = Array.from({ length: 20_000 }, (_, step) => Math.sin(step + 1) * 10 ** (step % 9));
  const texts = values.flatMap((value) => [String(value), value.toExponential(18)]);
  const scanned = texts.map(scan);
  expect(texts.filter((text, at) => (scanned[at] ?? Number(text)) !== Number(text))).toEqual([]);
  expect(scanned.filter((value) => value === undefined).length).toBeLessThan(40);
});

test.each([
  '9007199254740993',
  '4503599627370496.5',
  '4503599627370497.5',
  '9999999999999999999',
  '18446744073709551617',
])('it never rounds %s the wrong way', (text) => expect(scan(text) ?? Number(text)).toBe(Number(text)));

test('rows are taken up to the first irregular one', () => {
  const block = Buffer.from('1,"a,b", 2.5\n-3,c,4\n5,d,NA\n6,e,7\n');
  const rows = rowReader(0, -1, 1)(block, 0, POINT)!;
  const [start, end] = rows.spans.map((at) => at - rows.origin);
  expect([rows.count, rows.end, [...rows.values]]).toEqual([2, block.indexOf('5,d'), [1, 2.5, -3, 4]]);
  expect(block.toString('utf8', start, end)).toBe('"a,b"');
});

test('pairs are read without their zeros, and refused unless they rise within the limit', () => {
  const readPairs = createPairReader({ separator: SPACE, firstIndex: 1, features: 9 });
  const read = (text: string) => readPairs(Buffer.from(`${text}\n`), 0, text.length);
  const pairs = read(' 1:2\t3:-0.5  9:0')!;
  expect([[...pairs.features], [...pairs.values], pairs.last]).toEqual([[0, 2], [2, -0.5], 8]);
  for (const text of ['0:1', '2:1 2:1', '10:1', '1:', '1:2x', ':1', '4294967297:1']) expect(read(text)).toBeUndefined();
});
