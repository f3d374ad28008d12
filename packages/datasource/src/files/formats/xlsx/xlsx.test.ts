import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { crashesOnMutants, load } from '../test-support.js';
import { COMPOUND_FILE_SIGNATURE } from './workbook.js';
import { XlsxParser } from './xlsx.js';

const day = (text: string) => ({ value: new Date(text), format: 'dd/mm/yyyy' });
const workbook = (): Promise<Buffer> =>
  writeExcelFile([
    { sheet: 'Notes', data: [['About this workbook']] },
    {
      sheet: 'Sales',
      data: [
        [null, 'Sales by day'],
        [],
        [null, 'day', 'units', 'price'],
        [null, day('2024-01-02'), 3, '1.5'],
        [],
        [null, day('2024-01-03'), null, 2.25],
      ],
    },
    {
      sheet: 'Bare',
      data: [
        [7, 2],
        [3, 9],
      ],
    },
  ]).toBuffer();

test('finds the table under its title, with numbers stored as text and without dates as features', async () => {
  const { names, matrix, records, source, messages } = await load(await workbook());
  expect(names).toEqual(['units', 'price']);
  expect(matrix).toEqual([
    [3, 1.5],
    [NaN, 2.25],
  ]);
  expect(records[0]).toEqual(['2024-01-02', '3', '1.5']);
  expect(Array.from(source.lines ?? [])).toEqual([4, 6]);
  expect(messages).toMatch(/Read the sheet "Sales"/);
});

test('a sheet is chosen by name or position', async () => {
  const file = await workbook();
  for (const sheet of ['bare', '3', 3])
    expect((await load(file, XlsxParser({ sheet }))).matrix).toEqual([
      [7, 2],
      [3, 9],
    ]);
  await expect(load(file, XlsxParser({ sheet: 'x' }))).rejects.toThrow(/The sheets are "Notes", "Sales", "Bare"/);
});

test('refuses a declared size past the limit, and an entry that outgrows its declared size', async () => {
  const file = await workbook();
  const sizeField = file.lastIndexOf('xl/workbook.xml') - 46 + 24;
  file.writeUInt32LE(4e9, sizeField);
  await expect(load(file)).rejects.toMatchObject({ code: 'KDD_LIMIT' });
  file.writeUInt32LE(5, sizeField);
  await expect(load(file)).rejects.toMatchObject({ code: 'KDD_INPUT' });
});

test('refuses an old workbook with the remedy', async () => {
  await expect(load(Uint8Array.from(COMPOUND_FILE_SIGNATURE))).rejects.toThrow(/old \.xls .* save it as \.xlsx/);
});

test('mutants never crash', async () => {
  expect(await crashesOnMutants(await workbook(), XlsxParser())).toEqual([]);
});
