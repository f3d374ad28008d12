import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  InverseDocumentFrequencyNormalization,
  LengthNormalization,
  SublinearTermFrequencyNormalization,
} from '../index.js';
import { gap, load, replay } from '../test-support.js';
import { LANGUAGES, loadStopWords } from './languages.js';
import { TermVectors } from './term-vectors.js';
import { wordsOf } from './words.js';

type Options = Parameters<typeof TermVectors>[0];

async function counts(text: string, options: Options = {}) {
  const { names, rows } = await load({ data: [text], text: TermVectors({ weighting: 'count', ...options }) });
  return Object.fromEntries(names.map((name, at) => [name, rows[0][at]]));
}

describe('terms', () => {
  it.each<[string, Options, object]>([
    ['The Nation’s debt—and the nation\'s "DEBT"; we don’t owe 1984 x.', {}, { nation: 2, debt: 2, owe: 1 }],
    ['café cafe\u0301 CAFÉ ﬁne ｆｉｎｅ fi\u00adne Java™ java', {}, { café: 3, fine: 3, java: 2 }],
    ['Straße STRASSE straße ΟΔΟΣ οδος İzmir izmir', {}, { straße: 3, οδος: 2, izmir: 2 }],
    ['हिन्दी भाषा', {}, { हिन्दी: 1, भाषा: 1 }],
    ['我们喜欢北京。北京', {}, { 我们: 1, 喜欢: 1, 北京: 2 }],
    ['ภาษาไทย', {}, { ภาษา: 1, ไทย: 1 }],
    ["L'état et l’État", { language: 'french' }, { état: 2 }],
    ['the und Haus', { stopWords: ['english', 'german'] }, { haus: 1 }],
    ['the 1984 x', { stopWords: 'none', numbers: true, minLength: 1 }, { the: 1, 1984: 1, x: 1 }],
    ['economy economies economies Taxes tax', { stem: true, ignore: ['TAX'] }, { economies: 3 }],
    ['Häuser Haus Haus', { language: 'german', stem: true }, { haus: 3 }],
    ['constructor __proto__ toString', { stem: true }, { constructor: 1, proto: 1, tostring: 1 }],
  ])('of %s', async (text, options, expected) => {
    expect(await counts(text, options)).toEqual(expected);
  });

  it('are the same through the cache of runs as from the whole text', async () => {
    const pieces = fc.constantFrom(..."abAB1 '’-.éß\n北\u00a0", 'long'.repeat(9));
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: pieces, maxLength: 80, size: 'max' }), async (tail) => {
        const text = `start ${tail}`;
        const found = await counts(text, { stopWords: 'none', numbers: true, minLength: 1 });
        const expanded = Object.entries(found).flatMap(([word, count]) => Array(count).fill(word));
        expect(expanded.sort()).toEqual(wordsOf(text, false).sort());
      }),
    );
  });

  it('are all found when there are many', async () => {
    const words = Array.from({ length: 9000 }, (_, at) => `w${at}`);
    expect(await counts(`${words} ${words}`)).toEqual(Object.fromEntries(words.map((word) => [word, 2])));
  });

  it('have stop words in every language', async () => {
    for (const language of LANGUAGES) expect((await loadStopWords([language])).length).toBeGreaterThan(20);
    expect(() => TermVectors({ language: 'chinese', stem: true })).toThrow('no stemmer');
  });
});

describe('term vectors', () => {
  const data = ['cat cat dog pet', 'dog fish pet', 'bird pet'];
  const idf = InverseDocumentFrequencyNormalization();

  it('are TF-IDF of length 1 by default', async () => {
    const { names, rows, said, fitted } = await load({ data });
    const [rare, common] = [Math.log(3), Math.log(1.5)];
    const unit = (row: number[]) => row.map((value) => value / Math.hypot(...row));
    expect(names).toEqual(['bird', 'cat', 'dog', 'fish', 'pet']);
    expect(
      gap(
        rows,
        [
          [0, 2 * rare, common, 0, 0],
          [0, 0, common, rare, 0],
          [1, 0, 0, 0, 0],
        ].map(unit),
      ),
    ).toBeLessThan(1e-15);
    expect(said).toContain('TF-IDF');
    expect(fitted.map(({ filter }) => filter.definition.name)).toEqual(['text.TermVectors']);
  });

  it('are weighted once when filters do it', async () => {
    const byFilters = await load({
      data,
      filters: [SublinearTermFrequencyNormalization(), idf, LengthNormalization()],
    });
    const byOption = await load({ data, text: TermVectors({ weighting: 'logtfidf' }) });
    expect(gap(byFilters.rows, byOption.rows)).toBeLessThan(1e-15);
    expect((await replay(byFilters.fitted, { data })).rows).toEqual(byFilters.rows);
    expect((await load({ data, filters: [TermVectors(), idf] })).rows[0][1]).toBe(2 * Math.log(3));
  });

  it('give new documents the fitted vocabulary', async () => {
    const { fitted, rows } = await load({ data, text: TermVectors({ stem: true }) });
    const later = await replay(fitted, { data: ['Dogs, zebras and fishes', 'zebra'] });
    expect(later.rows).toEqual([rows[1], [0, 0, 0, 0, 0]]);
  });

  it('keep to document frequencies, as counts or shares', async () => {
    const namesWith = async (options: Options) => (await load({ data, text: TermVectors(options) })).names;
    expect(await namesWith({ minDf: 2 })).toEqual(['dog', 'pet']);
    expect(await namesWith({ minDf: 0.5, maxDf: 2 })).toEqual(['dog']);
    expect(await namesWith({ maxDf: 0.5 })).toEqual(['bird', 'cat', 'fish']);
    await expect(namesWith({ minDf: 4 })).rejects.toThrow('-text.mindf');
    const hundred = Array.from({ length: 100 }, (_, at) => `own${at} ${at < 7 ? 'seven' : 'rest'}`);
    expect((await load({ data: hundred })).names).toEqual(['rest', 'seven']);
    expect((await load({ data: hundred, text: TermVectors({ minDf: 0.07 }) })).names).toEqual(['rest', 'seven']);
  });

  it('report empty documents and leave them out', async () => {
    const { bundle, said } = await load({ data: ['cat', '', 'the', 'dog'], ids: ['a', 'b', 'c', 'd'] });
    expect([...bundle.rows]).toEqual([0, 3]);
    expect(said).toMatch(/2 documents are empty.*b, c\./);
    await expect(load({ data: ['the', ''] })).rejects.toThrow('no words');
    await expect(load({ data: ['cat', 'cat'] })).rejects.toThrow('-text.weighting count');
  });

  it('warn that their options do nothing to numbers', async () => {
    expect((await load({ data: [[1]], text: TermVectors({ stem: true }) })).said).toContain('no effect');
    expect((await load({ data: [[1]] })).said).toBe('');
  });
});
