import { quality, sameClusters } from '../agreement.js';
import { labelsOf } from '../data/corpora.js';
import { topicalDocumentsFile } from '../data/generated.js';
import { ellipsoidalArguments } from '../documents.js';
import { kdd } from '../kdd.js';
import { speedUp, target } from '../targets.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: "Ellipsoidal's defaults on 100,000 generated documents of 100 terms, over 100,000 terms, k = 20",
  runs: 3,
  prepare() {
    const file = topicalDocumentsFile({ documents: 100_000, termsPerDocument: 100, vocabulary: 100_000, topics: 20 });
    const args = ellipsoidalArguments(file, 20);
    return {
      contenders: [kdd([...args, '-threads', 2], 'two threads'), kdd([...args, '-threads', 1], 'one thread')],
      judge: (two, one) => [
        target('peak memory', two.peakMegabytes, { atMost: 1000 }, ' MB'),
        ...speedUp('compute', two, [one], 1.7),
        { text: `whole speed-up over one thread: ${(one.wholeSeconds / two.wholeSeconds).toFixed(2)}×` },
        sameClusters(two, one),
        quality(labelsOf(file), [two]),
      ],
    };
  },
};
