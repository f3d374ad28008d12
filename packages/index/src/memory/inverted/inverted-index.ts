import { anyVectors, defineIndex, type Index, type QueryRequest } from '@kdd/database';
import { ArcCosineDistance, CosineDistance, isEuclidean } from '@kdd/distance';
import { findCopies } from '../shared/copies.js';
import { costOfDistance, neighboursOf, speedupOf } from '../shared/costs.js';
import { runSteps } from '../shared/steps.js';
import { buildPostings } from './postings.js';
import { invertedSearch, sparseFormOf } from './search.js';

function serves({ kind, distance }: QueryRequest): boolean {
  const isAngle = [CosineDistance(), ArcCosineDistance()].some(({ key }) => key === distance.key);
  return kind !== 'distance' && (isAngle || isEuclidean(distance));
}

/** The inverted index, for sparse vectors. */
export const InMemoryInvertedIndex = defineIndex({
  name: 'invertedlist.InMemoryInvertedIndex',
  aliases: ['inverted'],
  summary: 'Lists the objects that have each feature: the quickest index for documents and other sparse vectors.',
  description: 'It serves the cosine, arc cosine, Euclidean and squared Euclidean distances.',
  reference: 'Zobel and Moffat: Inverted files for text search engines. ACM Computing Surveys 38(2), 2006',
  cost: 'A query reads the lists of its own features, and under the Euclidean distance n lengths. Memory: a copy of the non-zero values.',
  input: anyVectors,
  async build(_, context): Promise<Index> {
    const { data } = context.relation;
    const copies = findCopies(data);
    const postings = await runSteps(buildPostings(sparseFormOf(data), copies), copies.originals.length, context);
    return { ...invertedSearch.over(postings), serves };
  },
  automatic(relation, request) {
    const { data, size, dimensions } = relation;
    if (data.type === 'dense' || !serves(request)) return undefined;
    const { indices } = sparseFormOf(data);
    const build = 2e5 + 40 * indices.length + 10 * dimensions;
    if (speedupOf(relation, request, { build, query: 0 }) <= 1) return undefined;
    const frequencies = new Uint32Array(dimensions);
    for (const feature of indices) frequencies[feature]++;
    const read = frequencies.reduce((sum, frequency) => sum + frequency ** 2, 0) / size;
    const query =
      2 * read + (isEuclidean(request.distance) ? 2 * size : 0) + 3 * neighboursOf(request) * costOfDistance(data);
    return { speedup: speedupOf(relation, request, { build, query }) };
  },
});
