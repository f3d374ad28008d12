import { createRunContext } from '@kdd/core';
import { describe, expect, it } from 'vitest';
import * as f from './index.js';
import { load, read, replay } from './test-support.js';

const data = [
  { x: 1, y: 4, name: 'n1', colour: 'red', class: 'Cat' },
  { x: 2, y: 5, name: 'n2', colour: 'blue', class: 'Dog' },
  { x: 3, y: 6, name: 'n3', colour: '', class: 'Cat' },
];
const numbers = Array.from({ length: 1000 }, (_, at) => [at]);
const through = (...filters: f.Filter[]) => load({ data, filters });

describe('choosing rows', () => {
  const keptBy = async (filter: f.Filter) => [...(await through(filter)).bundle.rows];

  it('matches the class and the other labels', async () => {
    expect(await keptBy(f.ByLabelFilter({ pattern: '(?i)^cat$' }))).toEqual([0, 2]);
    expect(await keptBy(f.ByLabelFilter({ pattern: 're', invert: true }))).toEqual([1, 2]);
    await expect(keptBy(f.ByLabelFilter({ pattern: 'cow' }))).rejects.toThrow('No row has a label');
    expect(() => f.ByLabelFilter({ pattern: '(' })).toThrow('regular expression');
  });

  it('keeps the first of equal rows or strings', async () => {
    const filter = f.DropDuplicatesFilter();
    const { bundle, said } = await load({
      data: [
        [1, 0],
        [2, 0],
        [1, -0],
        [0, 1],
        [2, 0],
      ],
      filters: [filter],
    });
    expect([[...bundle.rows], said]).toEqual([[0, 1, 3], 'Left out 2 duplicate rows.']);
    const words = await read({ data: ['a', 'b', 'a', 'A'], strings: true });
    expect([...(await filter.restore(null).apply(words, createRunContext())).rows]).toEqual([0, 1, 3]);
  });

  it('samples and shuffles repeatably, and remembers the input rows', async () => {
    const draw = (seed: number) =>
      load({
        data: numbers,
        filters: [f.RandomSamplingStreamFilter({ p: 0.3, seed }), f.ShuffleObjectsFilter({ seed })],
      });
    const { rows, bundle } = await draw(1);
    expect(rows.flat()).toEqual([...bundle.rows]);
    expect(Math.abs(new Set(bundle.rows).size - 300)).toBeLessThan(60);
    expect(bundle.rows).not.toEqual(bundle.rows.toSorted());
    expect((await draw(1)).rows).toEqual(rows);
    expect((await draw(2)).rows).not.toEqual(rows);
  });

  it('drops missing and infinite values', async () => {
    const holes = [[1], [NaN], [Infinity], [4]];
    const { bundle, said } = await load({ data: holes, filters: [f.DropNaNFilter()] });
    expect([...bundle.rows]).toEqual([0, 3]);
    expect(said).toContain('row 2, row 3');
    await expect(load({ data: holes, filters: [f.NoMissingValuesFilter()] })).rejects.toThrow(
      'Row 3 has the value Infinity',
    );
    await expect(load({ data: [[NaN], [NaN]], filters: [f.DropNaNFilter(), f.LengthNormalization()] })).rejects.toThrow(
      'left',
    );
  });
});

describe('roles', () => {
  it('takes the class and the ids from labels, counting among those that are left', async () => {
    const { source } = (await through(f.ExternalIDFilter({ index: 0 }), f.ClassLabelFilter({ index: 0 }))).bundle;
    expect(source).toMatchObject({ ids: ['n1', 'n2', 'n3'], classLabels: ['red', 'blue', ''] });
    expect(source.columns?.map(({ role }) => role)).toEqual(['feature', 'feature', 'id', 'class', 'label']);
    expect((await through(f.ClassLabelFilter({ index: -3 }))).bundle.source.classLabels).toEqual(['n1', 'n2', 'n3']);
    await expect(through(f.ClassLabelFilter({ index: 'color' }))).rejects.toThrow(/no label column "color".*colour/);
  });

  it('takes an id out of a class that joins all labels', async () => {
    const rows = [{ x: 1, name: 'n1', kind: 'a' }];
    const { bundle } = await load({ data: rows, labels: ['n1 a'], filters: [f.ExternalIDFilter({ index: 'name' })] });
    expect(bundle.source).toMatchObject({ ids: ['n1'], classLabels: ['a'] });
  });

  it('numbers the rows that reach it', async () => {
    const { bundle } = await through(f.ByLabelFilter({ pattern: 'Cat' }), f.FixedDBIDsFilter({ startId: 7 }));
    expect(bundle.source.ids).toEqual(['7', '', '8']);
  });

  it('selects features by name or position', async () => {
    const select = (...selected: (string | number)[]) => through(f.NumberVectorFeatureSelectionFilter({ selected }));
    expect(await select('y', 1)).toMatchObject({ names: ['y'], rows: [[4], [5], [6]] });
    await expect(select(2)).rejects.toThrow('no feature 2');
  });
});

describe('one-hot encoding', () => {
  it('adds a feature per category, and none for an empty cell or an unseen one', async () => {
    const fit = await through(f.OneHotEncoding({ columns: ['colour'] }));
    expect(fit.names).toEqual(['x', 'y', 'colour=blue', 'colour=red']);
    expect(fit.rows).toEqual([
      [1, 4, 0, 1],
      [2, 5, 1, 0],
      [3, 6, 0, 0],
    ]);
    const later = await replay(fit.fitted, { data: [{ colour: 'green', y: 8, x: 7 }, data[0]] });
    expect(later.rows).toEqual([[7, 8, 0, 0], fit.rows[0]]);
    expect(later.said).toContain('colour=green');
    await expect(replay(fit.fitted, { data: [{ x: 1, y: 2 }] })).rejects.toThrow('"colour"');
  });

  it('needs no numeric column, and by default passes over the class and names', async () => {
    const rows = numbers.map(([at]) => ({ name: `n${at}`, size: at % 2 ? 'S' : 'L', class: 'a' }));
    await expect(load({ data: rows })).rejects.toThrow('OneHotEncoding');
    const { names, said } = await load({ data: rows, filters: [f.OneHotEncoding()] });
    expect(names).toEqual(['size=L', 'size=S']);
    expect(said).toContain('most values differ: "name"');
    expect((await load({ data: rows, filters: [f.OneHotEncoding({ columns: ['name'] })] })).bundle.data.type).toBe(
      'sparse',
    );
  });
});
