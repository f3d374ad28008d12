import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kddJson, ROOT } from './support/index.js';

const SAMPLES = join(ROOT, 'test/samples/json');

/** The command that wrote each sample. */
const COMMANDS = {
  'result-points-v1': `-in points.csv -algorithm LloydKMeans,Ellipsoidal,LOF,AGNES,OPTICSHeap,DBSCAN
    -kmeans.k 2 -init FirstK -kmeans.k 2 -init FirstK -lof.k 2 -optics.minpts 2 -dbscan.epsilon 3 -dbscan.minpts 2
    -ellipsoidal.update alternating -db.index rstar`,
  'result-baskets-v1': `-in baskets.txt -dbc.parser SimpleTransactionParser -algorithm FPGrowth,AssociationRuleGeneration
    -minsupp 2 -minsupp 2 -minmeasure 0.5`,
  'query-v1': 'query -in points.csv -row 1 -k 3',
  'inspection-v1': 'inspect points.csv',
};

/** Measurements and words for people, of which only the type is promised. */
const FREE = /^\.(statistics|settings|notes|warnings)\b|^\.inputs\.\d+\.format$/;

/** What a later document must match: the same values, and any number of further fields. */
function promiseOf(value: any, path = ''): unknown {
  if (value === null) return null;
  if (FREE.test(path) && (Array.isArray(value) || typeof value !== 'object')) return expect.any(value.constructor);
  if (Array.isArray(value)) return value.map((each, at) => promiseOf(each, `${path}.${at}`));
  if (typeof value !== 'object') return typeof value === 'number' ? expect.closeTo(value, 9) : value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, promiseOf(each, `${path}.${key}`)]));
}

test.each(Object.entries(COMMANDS))('a program that reads %s can read what kdd writes today', (name, command) => {
  const sample = JSON.parse(readFileSync(join(SAMPLES, `${name}.json`), 'utf8'));
  expect(sample.version).toBe(1);
  expect(kddJson(command, { cwd: SAMPLES })).toMatchObject(promiseOf(sample) as object);
});
