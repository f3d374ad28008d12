import { isClusteringResult, KddError, NOISE, type ClusteringResult } from '@kdd/core';
import { algorithmKind, Database, type Algorithm } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { defineEvaluator, type EvaluatorContext } from '../evaluator.js';
import { ByLabelOrAllInOneClustering } from './by-label.js';
import { contingencyOf, purity, type Labelling } from './contingency.js';
import { adjustedMutualInformation, informationMeasures } from './information.js';
import { pairMeasures } from './pair-counting.js';

/** Compares a clustering with the class labels, or with another clustering, by every measure. */
export const EvaluateClustering = defineEvaluator({
  name: 'clustering.EvaluateClustering',
  aliases: ['paircounting', 'ari', 'nmi', 'ami', 'purity'],
  summary: 'Compares a clustering with the class labels, or another clustering: pair counting, ARI, NMI, AMI, purity.',
  description:
    'Noise counts as one cluster. Rows without a label, and rows that were left out, do not count. NMI and AMI ' +
    'divide by the arithmetic mean of the two entropies.',
  reference:
    'Hubert and Arabie, Comparing Partitions, Journal of Classification 2, 1985. Vinh, Epps and Bailey, Information ' +
    'Theoretic Measures for Clusterings Comparison, JMLR 11, 2010.',
  cost: 'About linear in the rows.',
  options: {
    reference: componentOption('paircounting.reference', {
      kind: algorithmKind,
      default: ByLabelOrAllInOneClustering,
      help: 'The clustering to compare with.',
    }),
    noiseSpecial: option(
      'paircounting.noisespecial',
      z.boolean().default(false),
      'In the measures that count pairs, ARI included, two rows of noise are no pair.',
    ),
    selfPairs: option('paircounting.selfpair', z.boolean().default(false), 'Count each row as a pair with itself.'),
  },
  async evaluate({ reference, noiseSpecial, selfPairs }, context) {
    const { result, relation, warn } = context;
    if (!isClusteringResult(result)) return undefined;
    const unlabelled = reference.definition === ByLabelOrAllInOneClustering.definition && !relation.source.classLabels;
    const classes = unlabelled ? undefined : (await clusteringBy(reference, context)).assignment;
    const table = classes && contingencyOf(result.assignment, classes);
    if (!classes || !table?.total) {
      warn('No clustered row has a class label to compare with. Name the column with -columns.class.');
      return undefined;
    }
    const paired = noiseSpecial ? contingencyOf(withNoiseApart(result.assignment), withNoiseApart(classes)) : table;
    const { ari, ...pairs } = pairMeasures(paired, selfPairs);
    const { nmi, ...information } = informationMeasures(table);
    const purities = { purity: purity(table), inversePurity: purity(table, 'class') };
    return { ari, nmi, ami: adjustedMutualInformation(table), ...pairs, ...purities, ...information };
  },
});

async function clusteringBy(algorithm: Algorithm, context: EvaluatorContext): Promise<ClusteringResult> {
  const result = await algorithm.run({ database: new Database(context.relation), ...context });
  if (isClusteringResult(result)) return result;
  throw new KddError('KDD_PARAMETER', `${algorithm.definition.name} makes no clustering to compare with.`, {
    remedy: 'Give -paircounting.reference a clustering algorithm.',
  });
}

function withNoiseApart(assignment: ClusteringResult['assignment']): Labelling {
  return assignment.map((cluster, row) => (cluster === NOISE ? NOISE - row : cluster));
}
