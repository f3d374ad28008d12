import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { nearest } from './spelling.js';
import {
  componentListOption,
  componentOption,
  defineComponent,
  fromRecipe,
  option,
  ParameterError,
  Parameterizer,
  settingsOf,
  splitArguments,
  toRecipe,
} from './index.js';

const algorithm = { name: 'algorithm', packages: ['elki', 'old.algorithm'] };
const start = { name: 'start' };
const define = (kind, name, options = {}, more = {}) =>
  defineComponent(kind, { name, summary: '', options, ...more }, () => ({}));

const Random = define(start, 'Random', { seed: option('kmeans.seed', z.int().optional(), '') });
const Given = define(start, 'Given', { means: option('kmeans.means', z.array(z.array(z.number())), '') });
const KMeans = define(
  algorithm,
  'clustering.LloydKMeans',
  {
    k: option('kmeans.k', z.int().min(1), 'Number of clusters.'),
    s: option('kmeans.s', z.union([z.number().min(0).max(0.5), z.literal('auto')]).default(0.1), ''),
    shift: option('kmeans.shift', z.number().default(0), ''),
    fast: option('kmeans.fast', z.boolean().default(false), ''),
    start: componentOption('kmeans.initialization', {
      kind: start,
      default: Random,
      help: '',
      aliases: ['kmeans.init'],
    }),
  },
  {
    aliases: ['lloyd', 'clustering.KMeansLloyd'],
    check: ({ k, fast }) => (fast && k === 1 ? 'fast needs k above 1.' : undefined),
  },
);
const Lof = define(algorithm, 'outlier.lof.LOF', { k: option('lof.k', z.int(), '') });
const OtherLof = define(algorithm, 'other.LOF');
const Cut = define(algorithm, 'Cut', { inner: componentOption('algorithm', { kind: algorithm, help: '' }) });

const all = [Random, Given, KMeans, Lof, OtherLof, Cut];
const catalog = { list: (kind) => all.filter(({ definition }) => !kind || definition.kind.name === kind) };
const top = {
  algorithms: componentListOption('algorithm', { kind: algorithm, required: true, help: '' }),
  seed: option('seed', z.int().default(0), ''),
};
const parse = (line: string) => new Parameterizer(catalog).parse(top, splitArguments(line.split(' ')));
const settings = (line: string) => settingsOf(top, parse(line));

function problems(line: string): string[] {
  try {
    parse(line);
    return [];
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    return error.problems.map(({ message }) => message);
  }
}

describe('names', () => {
  it.each([
    'clustering.LloydKMeans',
    'elki.clustering.LloydKMeans',
    'lloydkmeans',
    'LLOYD',
    'old.algorithm.clustering.KMeansLloyd',
    'KMeansLloyd',
  ])('finds %s', (name) => expect(settings(`-algorithm ${name} -k 2`).algorithm).toEqual(['clustering.LloydKMeans']));

  it('refuses an ambiguous or unknown name, with the choice', () => {
    expect(problems('-algorithm lof')[0]).toContain('could be outlier.lof.LOF, other.LOF');
    expect(problems('-algorithm LoydKMeans -k 3')).toEqual([
      expect.stringContaining('Did you mean clustering.LloydKMeans?'),
    ]);
    expect(problems('-algorithm Given')[0]).toMatch(
      /Given is of kind start.*-kmeans.initialization of clustering.LloydKMeans/,
    );
  });
});

it.each([
  ['o', 'out'],
  ['input', 'dbc.in'],
  ['eps', 'dbscan.epsilon'],
  ['v', 'verbose'],
  ['xyz', undefined],
  ['sum', undefined],
  ['otu', 'out'],
])('takes -%s for a slip of %s', (typed, meant) => {
  expect(nearest(typed, ['model.out', 'dbc.in', 'dbscan.epsilon', 'out', 'verbose', 'k'])).toBe(meant);
});

describe('options', () => {
  it('takes every spelling, in any order', () => {
    const words = [
      '--algorithm=lloyd',
      '-K 3',
      '-s=AUTO',
      '-shift -1e-3',
      '-fast',
      '-init given',
      '-means -1,2:3,4',
      '-seed 7',
    ];
    fc.assert(
      fc.property(fc.shuffledSubarray(words, { minLength: words.length }), (shuffled) => {
        expect(settings(shuffled.join(' '))).toEqual({
          algorithm: ['clustering.LloydKMeans'],
          'kmeans.k': 3,
          'kmeans.s': 'auto',
          'kmeans.shift': -0.001,
          'kmeans.fast': true,
          'kmeans.initialization': 'Given',
          'kmeans.means': [
            [-1, 2],
            [3, 4],
          ],
          seed: 7,
        });
      }),
    );
  });

  it('gives a repeated option to the next component that asks', () => {
    expect(settings('-algorithm lloyd,lloyd -kmeans.k 2 -k 3')).toMatchObject({ 'kmeans.k': 2, 'kmeans.k#2': 3 });
    expect(settings('-algorithm Cut -algorithm lloyd -k 2')).toMatchObject({
      algorithm: ['Cut'],
      'algorithm#2': 'clustering.LloydKMeans',
    });
    expect(problems('-algorithm lloyd,lloyd -k 2')[0]).toContain('give the option again');
  });

  it('reaches the options of a default component', () => {
    expect(settings('-algorithm lloyd -k 2 -kmeans.seed 5')).toMatchObject({ 'kmeans.seed': 5, seed: 0 });
  });

  it('reports everything at once', () => {
    expect(problems('-algorithm lloyd -kmeans.kk 2 -s 0.7 -lof.k 1 -constructor -fast maybe -shift')).toEqual([
      'Unknown option "-kmeans.kk". Did you mean -kmeans.k?',
      expect.stringContaining('-lof.k is used by none of the chosen components; it belongs to outlier.lof.LOF.'),
      expect.stringContaining('Unknown option "-constructor". clustering.LloydKMeans takes -kmeans.k, -kmeans.s,'),
      'clustering.LloydKMeans: -kmeans.k is required (a whole number of at least 1). Number of clusters.',
      '-kmeans.s must be a number from 0 to 0.5, or auto, not "0.7".',
      '-kmeans.shift needs a value: a number.',
      '-kmeans.fast must be true or false, not "maybe".',
    ]);
  });

  it.each([
    ['-algorithm lloyd,lof.LOF -k 2', '-k could be -kmeans.k or -lof.k'],
    ['-algorithm lloyd -k 2 -k 3', 'given more often than it is used'],
    ['-algorithm lloyd -k 2 3', 'takes one value'],
    ['-algorithm lloyd -k 0x10', 'must be a whole number'],
    ['-algorithm lloyd -k= -s 0', 'must be a whole number'],
    ['-algorithm lloyd -k 1 -fast', 'fast needs k above 1'],
    ['-algorithm lloyd -k 2 -init given -means 1 -kmeans.seed 1', 'used by none'],
    ['-algorithm lloyd -k 2 -means 1', 'belongs to Given. Choose that with -kmeans.initialization.'],
    ['-algorithm lloyd -k3', 'Put a space before the value: -k 3.'],
    ['-algorithm lloyd –k 3', 'typographic dash. Type -k.'],
    ['-algorithm lloyd -k 2-6', 'a sweep is written'],
    ['-algorithm lloyd --n_clusters 3', 'Did you mean -kmeans.k?'],
    ['-algorithm LocalOutlierFactor', 'Write lof.'],
  ])('refuses %s', (line, cause) => expect(problems(line).join()).toContain(cause));

  it('does not blame the options of an algorithm that is missing', () => {
    expect(problems('-k 3')).toEqual([expect.stringContaining('-algorithm is required')]);
  });

  it('answers any command line with values or problems', () => {
    const word = fc.oneof(
      fc.constantFrom('-algorithm', 'Cut', 'lloyd', '-k', '2', '-init', 'given', '-__proto__', '--', '-', ','),
      fc.string(),
    );
    fc.assert(
      fc.property(fc.array(word), (words) => {
        for (const message of problems(words.join(' '))) expect(message).not.toContain('undefined');
      }),
    );
  });
});

describe('in a program', () => {
  it('checks options and fills in defaults', () => {
    expect(KMeans({ k: 2 }).options).toMatchObject({ k: 2, s: 0.1, start: { definition: { name: 'Random' } } });
    expect(() => KMeans({ k: 0, shfit: 1 })).toThrow(
      /k must be a whole number of at least 1, not 0.\n.*Did you mean shift\?/,
    );
    expect(() => KMeans({ k: 2, start: Random })).toThrow('call the component');
  });

  it('rebuilds a component from its recipe', () => {
    const recipe = toRecipe(Cut({ inner: KMeans({ k: 2, start: Given({ means: [[1], [2]] }) }) }));
    expect(toRecipe(fromRecipe(catalog, JSON.parse(JSON.stringify(recipe))))).toEqual(recipe);
  });
});

describe('sweeps', () => {
  const swept = (line: string) =>
    new Parameterizer(catalog).parseWithSweeps(top, splitArguments(line.split(' ')), {
      key: 'algorithms',
      shared: ['seed'],
    }).algorithms;

  it('makes a grid of ranges and lists', () => {
    const algorithms = swept('-algorithm lloyd -k 2..3,9 -s 0.1..0.3:0.1');
    expect(algorithms.map(({ options }) => [options.k, options.s])).toEqual(
      [2, 3, 9].flatMap((k) => [0.1, 0.2, 0.3].map((s) => [k, s])),
    );
    expect(algorithms[1].swept).toEqual({ 'kmeans.k': 2, 'kmeans.s': 0.2 });
  });

  it('sweeps only the algorithm that has the option, however deep, and all of them by the seed', () => {
    const points = (line) => swept(line).map((algorithm) => algorithm.swept);
    expect(points('-algorithm lof.LOF,Cut -algorithm lloyd -lof.k 5 -kmeans.k 2,3')).toEqual([
      undefined,
      { 'kmeans.k': 2 },
      { 'kmeans.k': 3 },
    ]);
    expect(points('-algorithm lof.LOF,other.LOF -k 5 -seed 1,2')).toEqual([
      { seed: 1 },
      { seed: 2 },
      { seed: 1 },
      { seed: 2 },
    ]);
  });

  it.each([
    ['-k 5..2', 'must go upwards'],
    ['-k 0..3', 'at least 1'],
    ['-k 2..x', 'a sweep is written'],
    ['-k 2 -s 0.1..0.5', 'needs a step'],
    ['-k 1..1e12', 'up to 10000 values'],
    ['-k 1..500 -shift 1..500', 'not 250,000'],
  ])('refuses %s', (words, cause) => expect(() => swept(`-algorithm lloyd ${words}`)).toThrow(cause));
});
