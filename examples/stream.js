// Clusters documents batch by batch. Each batch starts from the clusters of the last, so a topic keeps its number.
import { Ellipsoidal, KDDTask, MemoryStreamConnection } from 'kdd';

// A batch is asked for only when the one before is done, so this could read from a queue.
async function* batches() {
  yield ['The rocket reached orbit', 'A rocket launch into orbit', 'Garlic butter sauce', 'Onion and garlic sauce'];
  yield ['Tomato sauce with garlic', 'A satellite in orbit', 'Tomato and onion sauce', 'The rocket lost its satellite'];
}

const { results } = await new KDDTask({
  connection: MemoryStreamConnection({ batches: batches() }),
  algorithms: [Ellipsoidal({ k: 2 })],
}).run();

for (const { batch, clusters } of results) {
  clusters.forEach(({ size, topFeatures }, cluster) => {
    console.log(`${batch}, topic ${cluster}: ${size} documents on ${topFeatures.slice(0, 3).join(', ')}`);
  });
}
