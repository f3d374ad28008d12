import { isDeepStrictEqual } from 'node:util';
import { citiesFile, jitteredCitiesFile } from './data/cities.js';
import { allFashionFile, fashionFile } from './data/fashion.js';
import { kdd } from './kdd.js';
import { speedUp, target } from './targets.js';
import type { Contender, Finding, Measurement, Plan } from './workload.js';

const LEAST_THREAD_GAIN = 1.7;
const MEASURES = { computeSeconds: 'compute', wholeSeconds: 'whole', peakMegabytes: 'peak memory' };

/** How many times as much one run took as another. */
export function growth(measure: keyof typeof MEASURES, [run, base]: readonly Measurement[], atMost: number): Finding {
  const [value, yardstick] = [run[measure], base[measure]];
  const times = value && yardstick && value / yardstick;
  return target(`${MEASURES[measure]} of ${run.name} over ${base.name}`, times, { atMost }, '×');
}

/** A data set, and one like it with more rows. */
export interface Scale {
  readonly small: string;
  readonly large: string;
  readonly times: number;
}

export const moreCities = (): Scale => ({ small: citiesFile(), large: jitteredCitiesFile(10), times: 10 });

export const moreImages = (): Scale => ({ small: fashionFile(), large: allFashionFile(), times: 7 });

/** How much n log n grows from the cities to ten times as many. */
export const N_LOG_N = 12;

/** A method of linear memory: on the small data, and on the large with two threads and with one. */
export function scalingPlan(
  { small, large, times }: Scale,
  mostGrowth: number,
  args: readonly (string | number)[],
): Plan {
  const run = (name: string, file: string, threads: number): Contender =>
    kdd(['-dbc.in', file, ...args, '-threads', threads], name);
  return {
    contenders: [run('1×', small, 2), run(`${times}×`, large, 2), run(`${times}×, one thread`, large, 1)],
    judge: (base, two, one) => [
      growth('computeSeconds', [two, base], mostGrowth),
      growth('peakMegabytes', [two, base], times),
      // Only work of over a second has to pay for a second thread.
      ...((one.computeSeconds ?? 0) > 1 ? speedUp('compute', two, [one], LEAST_THREAD_GAIN) : []),
      {
        text: 'results of one thread and two',
        verdict: isDeepStrictEqual(one.answer, two.answer) ? 'agree' : 'differ',
      },
    ],
  };
}
