import { existsSync } from 'node:fs';
import {
  clustering,
  createRunContext,
  NOISE,
  outlierScores,
  selectFromBundle,
  type Bundle,
  type Result,
} from '@kdd/core';
import { Relation } from '@kdd/database';
import type { Evaluator } from '@kdd/evaluation';
import { evaluationFault } from '@kdd/task';
import type { Report, Writer } from '@kdd/writers';
import { awkwardForms, contentOf, type Sample } from './samples.js';
import { allowingRefusal, demand, demandEqual, demandNoFault, demandNoNaN, type Checks } from './verdicts.js';

/** Results such as any algorithm may give, by their descriptions. */
function resultsFor(bundle: Bundle): [string, Result][] {
  const clusters = (clusterOf: (id: number) => number): Result =>
    clustering(
      bundle,
      Array.from(bundle.rows, (_, id) => clusterOf(id)),
    );
  const results: [string, Result][] = [
    ['three clusters and noise', clusters((id) => (id % 7 === 6 ? NOISE : id % 3))],
    ['one cluster', clusters(() => 0)],
    ['nothing but noise', clusters(() => NOISE)],
    ['outlier scores', outlierScores(bundle, (id) => id % 11)],
    ['equal outlier scores', outlierScores(bundle, () => 1)],
    ["a plugin's own kind of result", { kind: 'unheard-of' }],
  ];
  return results.map(([name, result]) => [name, { algorithm: 'Sample', ...result }]);
}

/** Without its first row, so that results hold a `null`. */
async function loadFiltered(sample: Sample): Promise<Bundle> {
  const whole = await sample.load();
  return selectFromBundle(whole, [...whole.rows.keys()].slice(1));
}

/** The checks on whatever takes results: `take` demands what is right for its kind. */
function takingChecks(sample: Sample, take: (result: Result, bundle: Bundle) => Promise<unknown>): Checks {
  return {
    async 'takes every kind of result, and leaves it and the data unchanged'() {
      const bundle = await loadFiltered(sample);
      const results = resultsFor(bundle);
      for (const [name, result] of results) await allowingRefusal(name, () => take(result, bundle));
      demandEqual(results, resultsFor(bundle), 'A result has changed');
      demandEqual(contentOf(bundle), contentOf(await loadFiltered(sample)), 'The data has changed');
    },

    async 'copes with tiny, constant and duplicate data'() {
      for (const [form, bundle] of awkwardForms(await sample.load())) {
        for (const [name, result] of resultsFor(bundle)) {
          await allowingRefusal(`${form} with ${name}`, () => take(result, bundle));
        }
      }
    },
  };
}

export function evaluatorChecks(evaluator: Evaluator, [sample]: readonly Sample[]): Checks {
  return takingChecks(sample, async (result, bundle) => {
    const evaluate = (): Promise<unknown> =>
      evaluator.evaluate({ ...createRunContext(), result, relation: new Relation(bundle) });
    const measures = await evaluate();
    demandNoFault(evaluationFault(measures));
    demandNoNaN(measures, 'evaluation');
    demandEqual(await evaluate(), measures, 'A second run differs');
  });
}

export function writerChecks(writer: Writer, [sample]: readonly Sample[]): Checks {
  return takingChecks(sample, async (result, bundle) => {
    await writer.write({ ...createRunContext(), report: reportOf(result, bundle), inputFiles: [] });
    for (const target of writer.targets) demand(existsSync(target), `It has not written its target ${target}.`);
  });
}

function reportOf(result: Result, bundle: Bundle): Report {
  const relation = new Relation(bundle);
  const { source, size, featureNames, data } = relation;
  const results = [result];
  return {
    settings: {},
    results,
    streamed: false,
    batches: [{ source, storage: data.type, size, featureNames, relation, results }],
    notes: [],
    warnings: [],
    statistics: { milliseconds: { load: 0, index: 0, algorithm: 0 }, indexes: [] },
  };
}
