import { isKddError } from '@kdd/core';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { NumberVectorLabelParser } from '../index.js';
import { load, recordsOf } from '../test-support.js';

const number = fc
  .oneof(
    fc.integer({ min: -999, max: 99_999 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 64),
  )
  .map((n) => n + 0);
const label = fc.string({ unit: fc.constantFrom(...'ab é,;|\t"\n#1'), maxLength: 6 }).map((text) => `k${text}z`);

const table = fc.integer({ min: 1, max: 5 }).chain((width) =>
  fc.array(fc.record({ values: fc.array(number, { minLength: width, maxLength: width }), label }), {
    minLength: 3,
    maxLength: 12,
  }),
);

const dialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|', ' ', '   ', ', '),
  lineBreak: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be'),
  addBOM: fc.boolean(),
  header: fc.boolean(),
  title: fc.boolean(),
  comments: fc.boolean(),
  blankRows: fc.boolean(),
  trailing: fc.boolean(),
  quoteAll: fc.boolean(),
  decimalComma: fc.boolean(),
  finalBreak: fc.boolean(),
});

test('a random table in a random dialect is read back exactly', () =>
  fc.assert(
    fc.asyncProperty(table, dialect, async (rows, style) => {
      // One number shows the decimal mark beyond doubt.
      rows[0].values[0] = 0.5;
      const { separator } = style;
      const write = (cell: string) =>
        style.quoteAll || /["\n\t ]/.test(cell) || cell.includes(separator[0])
          ? `"${cell.replaceAll('"', '""')}"`
          : cell;
      const spell = (value: number) => (style.decimalComma ? String(value).replace('.', ',') : String(value));
      const names = rows[0].values.map((_, at) => `x${at}`);
      const lines = [
        ...(style.header ? [[...names, 'class']] : []),
        ...rows.map((row) => [...row.values.map(spell), row.label]),
      ].map((cells) => cells.map(write).join(separator) + (style.trailing ? separator : ''));
      if (style.comments) lines.splice(2, 0, '# a "remark, in; passing');
      if (style.blankRows) lines.splice(1, 0, '', separator.repeat(names.length));
      if (style.title && style.header) lines.unshift('Quarterly figures', '');
      const text = lines.join('\n') + (style.finalBreak ? '\n' : '');
      const loaded = await load(iconv.encode(text.replaceAll('\n', style.lineBreak), style.encoding, style));
      expect([loaded.matrix, loaded.source.classLabels, loaded.names], text).toEqual([
        rows.map((row) => row.values),
        rows.map((row) => row.label),
        style.header ? names : undefined,
      ]);
    }),
    { numRuns: 300 },
  ));

test('the fast path agrees with csv-parse and Number', () => {
  const spelling = fc.constantFrom<(value: number) => string>(
    String,
    (n) => n.toExponential(18),
    (n) => ` ${n} `,
    (n) => `"${n}"`,
    (n) => n.toPrecision(5),
  );
  const cell = fc.tuple(number, spelling).map(([value, spell]) => spell(value));
  const text = fc.oneof(
    fc.constantFrom('a', ' b ', '"c"', 'é', '5" disk', ''),
    label.map((each) => `"${each.replaceAll('"', '""')}"`),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, text, cell), { minLength: 1, maxLength: 30 }), async (rows) => {
      const csv = `x,class,y\n${rows.map((cells) => `${cells.join(',')}\n`).join('')}`;
      const [header, ...expected] = parse(csv, { trim: true, relax_quotes: true });
      const loaded = await load(csv, { features: ['x', 'y'], class: 'class', decimal: 'point' });
      expect(loaded.matrix).toEqual(expected.map(([x, , y]) => [Number(x) + 0, Number(y) + 0]));
      expect(loaded.source.classLabels).toEqual(expected.map((cells) => cells[1]));
      expect(await recordsOf(loaded)).toEqual([header, ...expected]);
    }),
    { numRuns: 100 },
  );
});

test('runs of whole numbers agree with Number', () => {
  const cell = fc.oneof(
    { weight: 30, arbitrary: fc.nat(300).map(String) },
    fc.maxSafeNat().map(String),
    fc.constantFrom('007', '9999999', '99999999', '4294967296', '-1', '1.5', ' 3'),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell, cell, cell), { minLength: 1, maxLength: 20 }),
      fc.constantFrom(...',; \t|'),
      async (rows, separator) => {
        const text = [['id', 'a', 'b', 'c', 'd'], ...rows.map((cells) => ['7', ...cells])]
          .map((cells) => cells.join(separator))
          .join('\n');
        expect((await load(text, { features: '2-' })).matrix).toEqual(rows.map((cells) => cells.map(Number)));
      },
    ),
  );
});

test('a mutated input gives a sound result or a clean error', () => {
  const samples = [
    'Title\nid,x,y,class\n"a, b",1.5,2,u\nc,3,4e1,"v\nw"\nd,5,6,u\n',
    'x;y\n1,5;2\n1.234,5;4\n',
    '# note\n1 2 a\n3 4 b "c d"\n',
    'ids,a,b,c\nd1,1:0.5,3:2\nd2\nd3,2:1e-3\n',
    '1 1:0.5 3:2 # note\n-1 qid:4 2:7\n',
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.constantFrom('', '\0', '\xff', '99999999999', '\xff\xfe', '\x1f\x8b', ...'\n\r\t ",;:#.-e\'\\1a'),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(edit, { maxLength: 5 }),
      fc.nat(4),
      async (sample, edits, choice) => {
        const text = edits.reduce(
          (s, [at, cut, put]) => s.slice(0, at % (s.length + 1)) + put + s.slice((at % (s.length + 1)) + cut),
          sample,
        );
        const options = choice === 0 ? { parser: NumberVectorLabelParser() } : {};
        const loaded = await load(Buffer.from(text, 'latin1'), {}, options).catch((error: unknown) => {
          if (!isKddError(error)) throw new Error(JSON.stringify(text), { cause: error });
        });
        if (!loaded) return;
        const { data, source } = loaded;
        if (data.type === 'dense') expect(data.values.length).toBe(data.size * data.dimensions);
        if (source.records) expect((await recordsOf(loaded)).length - 1, JSON.stringify(text)).toBe(source.rowCount);
      },
    ),
    { numRuns: 1000 },
  );
});
