import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { load } from '../test-support.js';

const TABLE = 'id,x\nJosé €,1\nZoë 😀,2\n';
const bytewise = (bytes: Uint8Array) => Array.from(bytes, (byte) => Uint8Array.of(byte));

test.each(['utf8', 'utf16le', 'utf16be'].flatMap((encoding) => [true, false].map((addBOM) => ({ encoding, addBOM }))))(
  'reads $encoding, mark $addBOM, with any line break and in any pieces',
  async ({ encoding, addBOM }) => {
    for (const lineBreak of ['\n', '\r\n', '\r']) {
      const bytes = iconv.encode(TABLE.replaceAll('\n', lineBreak), encoding, { addBOM });
      for (const content of [bytes, bytewise(bytes), gzipSync(bytes)]) {
        const { source, matrix, messages } = await load(content);
        expect([source.ids, matrix, [...(source.lines as Uint32Array)], messages]).toEqual([
          ['José €', 'Zoë 😀'],
          [[1], [2]],
          [2, 3],
          '',
        ]);
      }
    }
  },
);

test.each([
  ['windows-1252', ['José €', 'Müller “Größe”']],
  ['windows-1251', ['Москва это столица России', 'Новосибирск находится в Сибири']],
  ['shift_jis', ['東京は日本の首都です', 'これはテストのデータです']],
])('guesses %s and says so', async (encoding, ids) => {
  const { source, messages } = await load(iconv.encode(`id,x\n${ids[0]},1\n${ids[1]},2\n`, encoding));
  expect(source.ids).toEqual(ids);
  expect(messages.toLowerCase()).toContain(`read as ${encoding}`);
});

test('finds a code page whose first odd byte comes late', async () => {
  const { source, messages } = await load(['id,x\n', 'a,1\n'.repeat(30_000), iconv.encode('café,2\n', 'latin1')]);
  expect(source.ids?.at(-1)).toBe('café');
  expect(messages).toContain('line 30002');
});

test('obeys a named encoding', async () => {
  const bytes = iconv.encode('id,x\nŁódź,1\n', 'iso-8859-2');
  expect(await load(bytes, {}, { encoding: 'iso-8859-2' })).toMatchObject({ source: { ids: ['Łódź'] }, messages: '' });
  await expect(load(bytes, {}, { encoding: 'utf8' })).rejects.toThrow(/line 2: The text is read as UTF-8/);
  await expect(load(bytes, {}, { encoding: 'klingon' })).rejects.toMatchObject({ code: 'KDD_PARAMETER' });
});

test.each([
  ['mixed encodings', ['id,x\né,1\n', Buffer.from('é,2\n', 'latin1')], /line 3: .*another encoding/],
  ['nothing', [], /is empty/],
  ['blank lines', '\n \n', /no rows/],
  ['binary data', Uint8Array.from({ length: 5000 }, (_, at) => (at * at * 7 + at) % 251), /binary data/],
  ['zeros', new Uint8Array(5000), /binary data/],
  ['cut gzip', gzipSync('1,2\n'.repeat(99)).subarray(0, 20), /gzip data is damaged/],
])('refuses %s', (_, content, message) => expect(load(content)).rejects.toThrow(message));

test('refuses an endless line', async () => {
  const piece = Buffer.alloc(2 ** 20, '1');
  async function* stream() {
    yield 'x\n1\n';
    for (;;) yield piece;
  }
  await expect(load([], {}, { stream: stream() })).rejects.toMatchObject({ code: 'KDD_LIMIT', place: { line: 3 } });
});

test.each([
  ['cr\xe9\xe9\xe9', 'crééé'],
  ['Gr\xf6\xdfe \xc4\xd6\xdc', 'Größe ÄÖÜ'],
  ['\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
  ['\x93\x8c\x8b\x9e\x91\xe5\x8d\xe3', '東京大阪'],
  ['ham \x94\xd9\x96\xa2\x95\x5c\x83\x4f\x83\x52\x83\x58\x83\x4e', 'ham 匪未表グコスク'],
])('guesses the code page of the one word %j', async (bytes, word) => {
  const { source } = await load(Buffer.from(`id,x\n${bytes},1\nb,2\n`, 'latin1'));
  expect(source.ids).toEqual([word, 'b']);
});
