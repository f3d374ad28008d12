// A task with the parts that a command line has: a file, filters, an index, two algorithms and a writer.
import { fileURLToPath } from 'node:url';
import {
  AttributeWiseVarianceNormalization,
  CsvWriter,
  FileBasedDatabaseConnection,
  KDDTask,
  KMeans,
  LOF,
  RStarTreeFactory,
  StaticArrayDatabase,
  summarize,
} from 'kdd';

const task = new KDDTask({
  connection: FileBasedDatabaseConnection({
    in: fileURLToPath(new URL('data/points.csv', import.meta.url)),
    filters: [AttributeWiseVarianceNormalization()],
  }),
  database: StaticArrayDatabase({ indexes: [RStarTreeFactory()] }),
  algorithms: [KMeans({ k: 3, restarts: 10 }), LOF({ k: 10 })],
  writers: [CsvWriter({ out: 'points-analysed.csv' })],
});

const report = await task.run({ signal: AbortSignal.timeout(60_000) });
console.log(summarize(report));
