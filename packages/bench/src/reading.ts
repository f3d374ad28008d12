import { statSync } from 'node:fs';
import { kdd } from './kdd.js';
import { target } from './targets.js';
import type { Workload } from './workload.js';

const LEAST_WORK = ['-algorithm', 'clustering.kmeans.spherical.SphericalKMeans', '-k', 1];

export function readingWorkload(what: string, makeFile: () => string): Workload {
  return {
    summary: `Reading CSV on one thread: ${what}`,
    prepare() {
      const file = makeFile();
      const megabytes = statSync(file).size / 1e6;
      return {
        contenders: [kdd(['-dbc.in', file, '-threads', 1, ...LEAST_WORK])],
        judge: ({ loadSeconds }) => [
          target(
            `reading ${megabytes.toFixed(1)} MB`,
            loadSeconds && megabytes / loadSeconds,
            { atLeast: 100 },
            ' MB/s',
          ),
        ],
      };
    },
  };
}
