// Clusters embeddings by their direction, and then labels a new one by the fitted model.
import { KDDTask, MemoryConnection, predict, SphericalKMeans } from 'kdd';

// Stand-ins for what an embedding model returns.
const embeddings = new Map([
  ['rocket', Float32Array.of(0.9, 0.1, 0.0, 0.2)],
  ['butter', Float32Array.of(0.0, 0.8, 0.5, 0.1)],
  ['orbit', Float32Array.of(0.8, 0.0, 0.1, 0.3)],
  ['garlic', Float32Array.of(0.1, 0.7, 0.6, 0.0)],
  ['planet', Float32Array.of(0.7, 0.2, 0.0, 0.4)],
]);

const report = await new KDDTask({
  connection: MemoryConnection({ data: [...embeddings.values()], ids: [...embeddings.keys()] }),
  algorithms: [SphericalKMeans({ k: 2 })],
}).run();

const [{ ids, assignment, clusters }] = report.results;
const members = clusters.map((_, cluster) => ids.filter((_, row) => assignment[row] === cluster).join(', '));
console.log(members.join('\n'));

const onion = await predict(report.model(), [Float32Array.of(0.1, 0.9, 0.4, 0.1)]);
console.log(`onion goes with ${members[onion.assignment[0]]}`);
