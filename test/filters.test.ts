import { describe, expect, it } from 'vitest';
import { kdd, kddJson, scratchFolder } from './support/index.js';

const TEXTS = '-dbc.in examples/data/texts -algorithm Ellipsoidal -k 3';

/** Runs on one file, and gives each row's distance to its nearest neighbour. */
function nearest(name: string, contents: string, args: string) {
  const cwd = scratchFolder({ [name]: contents });
  const { data, results } = kddJson(`-dbc.in ${name} -algorithm KNNOutlier -k 1 ${args}`, { cwd });
  return { features: data.features, scores: results[0].scores };
}

describe('text on the command line', () => {
  it('needs no flag, takes its options without one, and says what it did', () => {
    const { status, stdout } = kdd(`${TEXTS} -text.stem -text.stopwords english,german -text.maxdf 0.5`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/stemmed and weighted by TF-IDF.*English and German stop words.*more than 6 documents/s);
  });

  it('weights terms once when filters are named', () => {
    const [byDefault, byFilters] = ['', '-dbc.filter idf'].map((args) => kddJson(`${TEXTS} ${args}`).results[0]);
    expect(byFilters.assignment).toEqual(byDefault.assignment);
    expect(byFilters.objective).toBeCloseTo(byDefault.objective, 6);
  });
});

describe('filters on the command line', () => {
  it("takes ELKI's names and nested options", () => {
    const pca = '-globalpca.mode CENTER_ROTATE -globalpca.filter FirstNEigenPairFilter -pca.filter.n 1';
    const filters = 'cleaning.DropNaNFilter,transform.GlobalPrincipalComponentAnalysisTransform';
    const { features, scores } = nearest('a.csv', 'x,y\n0,0\n3,4\nNaN,1\n9,12\n', `-dbc.filter ${filters} ${pca}`);
    expect(features).toEqual(['PC1']);
    expect(scores).toEqual([expect.closeTo(5), expect.closeTo(5), null, expect.closeTo(10)]);
  });

  it('encodes a table that has no numbers', () => {
    const table = 'colour,size,class\nred,S,a\nred,S,a\nblue,S,b\nblue,L,b\n';
    expect(nearest('a.csv', table, '-dbc.filter onehot')).toEqual({
      features: ['colour=blue', 'colour=red', 'size=L', 'size=S'],
      scores: [0, 0, Math.SQRT2, Math.SQRT2],
    });
  });

  it.each(['', '-dbc.parser NumberVectorLabelParser'])('finds ids among the labels %s', (parser) => {
    const cwd = scratchFolder({ 'a.txt': '1 1 p A\n1 2 q A\n9 8 r B\n9 9 s B\n' });
    const filter = '-dbc.filter ExternalIDFilter,ClassLabelFilter -dbc.externalIdIndex 0 -dbc.classLabelIndex 0';
    const dbscan = '-algorithm DBSCAN -epsilon 2 -minpts 2';
    const { stdout } = kdd(`-dbc.in a.txt ${parser} ${filter} ${dbscan}`, { cwd });
    expect(stdout).toMatch(/The id is .* "p".*The class is .* "A"/s);
  });
});
