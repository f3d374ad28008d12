import { quality } from '../agreement.js';
import { labelsOf } from '../data/corpora.js';
import { topicalDocumentsFile, type CorpusShape } from '../data/generated.js';
import { ellipsoidalArguments } from '../documents.js';
import { kdd } from '../kdd.js';
import { growth } from '../scaling.js';
import type { Workload } from '../workload.js';

const SHAPE: CorpusShape = { documents: 100_000, termsPerDocument: 100, vocabulary: 100_000, topics: 20 };
/** How much longer rows of another order or kind may take before it counts as a cliff. */
const MOST_SLOWDOWN = 1.5;

export const workload: Workload = {
  summary: "Ellipsoidal's defaults on 10,000 and 100,000 documents, the latter also sorted by topic and as duplicates",
  runs: 3,
  prepare() {
    const files = {
      '10,000': topicalDocumentsFile({ ...SHAPE, documents: 10_000 }),
      '100,000': topicalDocumentsFile(SHAPE),
      sorted: topicalDocumentsFile({ ...SHAPE, variant: 'sorted' }),
      duplicates: topicalDocumentsFile({ ...SHAPE, variant: 'duplicates' }),
    };
    return {
      contenders: Object.entries(files).map(([name, file]) => kdd(ellipsoidalArguments(file, SHAPE.topics), name)),
      judge: (small, large, sorted, duplicates) => [
        growth('computeSeconds', [large, small], 10),
        growth('wholeSeconds', [large, small], 10),
        growth('peakMegabytes', [large, small], 10),
        growth('computeSeconds', [sorted, large], MOST_SLOWDOWN),
        growth('computeSeconds', [duplicates, large], MOST_SLOWDOWN),
        quality(labelsOf(files.sorted), [sorted]),
      ],
    };
  },
};
