import { isDeepStrictEqual } from 'node:util';
import { citiesFile, jitteredCitiesFile } from './data/cities.js';
import { kdd } from './kdd.js';
import { target } from './targets.js';
import type { Contender, Finding, Measurement, Plan } from './workload.js';

const TIMES = 10;
/** n log n grows 12-fold from the cities to ten times as many. */
const MOST_TIME_GROWTH = 12;
const LEAST_THREAD_GAIN = 1.7;

/** A method of time n log n and linear memory: on the cities, and on ten times as many with two threads and with one. */
export function scalingPlan(args: readonly (string | number)[]): Plan {
  const run = (name: string, file: string, threads: number): Contender =>
    kdd(['-dbc.in', file, ...args, '-threads', threads], name);
  const large = jitteredCitiesFile(TIMES);
  return {
    contenders: [run('cities', citiesFile(), 2), run('ten times', large, 2), run('ten times, one thread', large, 1)],
    judge: (small, two, one) => [
      target('growth of compute', ratio('computeSeconds', two, small), { atMost: MOST_TIME_GROWTH }, '×'),
      target('growth of peak memory', ratio('peakMegabytes', two, small), { atMost: TIMES }, '×'),
      // Only work of over a second has to pay for a second thread.
      ...((one.computeSeconds ?? 0) > 1
        ? [target('gain from two threads', ratio('computeSeconds', one, two), { atLeast: LEAST_THREAD_GAIN }, '×')]
        : []),
      sameAnswers(one, two),
    ],
  };
}

function ratio(key: 'computeSeconds' | 'peakMegabytes', a: Measurement, b: Measurement): number | undefined {
  const [top, bottom] = [a[key], b[key]];
  return top && bottom && top / bottom;
}

function sameAnswers(one: Measurement, two: Measurement): Finding {
  return {
    text: 'results of one thread and two',
    verdict: isDeepStrictEqual(one.answer, two.answer) ? 'agree' : 'differ',
  };
}
