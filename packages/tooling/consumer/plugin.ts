// A user's plugin, which the install check compiles and loads.
import { anyVectors, defineAlgorithm, definePlugin, distanceOption, mean, option, outlierScores } from 'kdd';
import * as z from 'zod';

export const MeanDistance = defineAlgorithm({
  name: 'outlier.MeanDistance',
  summary: 'Scores each object by the mean distance to its k nearest neighbours.',
  input: anyVectors,
  options: {
    k: option('meandistance.k', z.int().min(1).default(10), 'Number of neighbours, not counting the object.'),
    distance: distanceOption(),
  },
  async run({ k, distance }, { relation }) {
    const neighbours = await relation.knn(distance).all(k);
    return outlierScores(relation, (id) => mean(neighbours.distances(id)));
  },
});

export default definePlugin({ name: 'kdd-plugin-example', apiVersion: 1, components: [MeanDistance] });
