// Builds one index through the library, asks for the nearest neighbours of rows in random order, and prints the costs.
import { rmSync } from 'node:fs';
import * as kdd from '../../../dist/index.js';

const { input, index, options, bulk, fresh, queries, k } = JSON.parse(process.argv[2]);
if (fresh) rmSync(options.file, { force: true });
const indexes = [kdd[index](bulk ? { ...options, bulk: kdd.SortTileRecursiveBulkSplit() } : options)];
const database = await kdd.createDatabase(kdd.FileBasedDatabaseConnection({ in: input }), { indexes, threads: 1 });
const [building] = database.indexStatistics;
database.resetIndexStatistics();

// The rows are in no spatial order, so the cache gets no help.
const searcher = await database.relation.knn(kdd.EuclideanDistance()).open(k);
const found = new kdd.Neighbours();
const started = performance.now();
const scores = Array.from({ length: queries }, (_, id) => searcher.byId(id, found).distances[k - 1]);
const querySeconds = (performance.now() - started) / 1000;

const [querying] = database.indexStatistics;
const buildSeconds = database.indexMilliseconds / 1000;
await database.close();
process.stdout.write(JSON.stringify({ scores, buildSeconds, querySeconds, building, querying }));
