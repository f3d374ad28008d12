import fc from 'fast-check';
import { expect, test } from 'vitest';
import { POINT, scanNumber } from './scan-number.js';

function scan(text: string): number | undefined {
  const target = new Float64Array(1);
  return scanNumber(Buffer.from(`${text}\n`), 0, POINT, target, 0) === text.length ? target[0] : undefined;
}

const digits = (most: number) => fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: most, size: 'max' });

test('whatever it reads, it reads as Number does', () => {
  const text = fc
    .tuple(
      fc.constantFrom('', '-', '+'),
      digits(12),
      fc.constantFrom('', '.'),
      digits(20),
      fc.constantFrom('', '', 'e', 'e-3', 'E+12', 'e-400'),
    )
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (written) => Object.is(scan(written) ?? Number(written), Number(written))),
    { numRuns: 5000 },
  );
});

test('reads nearly all printed doubles itself, exactly', () => {
  let declined = 0;
  for (let step = 1; step <= 20_000; step++) {
    const value = Math.sin(step) * 10 ** (step % 9);
    for (const text of [String(value), value.toExponential(18)]) {
      const scanned = scan(text);
      if (scanned === undefined) declined++;
      else if (scanned !== value) expect.fail(`${text} was read as ${scanned}`);
    }
  }
  expect(declined).toBeLessThan(40);
});

test.each(['9007199254740993', '4503599627370496.5', '4503599627370497.5', '9007199254740993.0000001'])(
  'never rounds %s, at or near a tie, the wrong way',
  (text) => expect(scan(text) ?? Number(text)).toBe(Number(text)),
);

test.each(['', '-', '.', '1e', 'e5', '0x10', '1.2.3'])('declines %j', (text) => expect(scan(text)).toBeUndefined());
