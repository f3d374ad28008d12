import type { DendrogramResult, RunContext } from '@kdd/core';
import { anyObjects, type Algorithm, type SpanningTree } from '@kdd/database';
import { distanceKind, EuclideanDistance, type Distance } from '@kdd/distance';
import { componentOption, option, type ComponentInfo, type Factory, type OptionInput } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../../density/define-clustering.js';
import { dendrogramOfMerges } from '../dendrogram.js';
import { ClusterMatrix } from './cluster-matrix.js';
import { distanceTriangle, MOST_GIGABYTES } from './distance-triangle.js';
import { linkageKind, type Linkage } from './linkage.js';
import { WardLinkage } from './linkages.js';

export const MERGING = 'Merging clusters';
export const MATRIX_MEMORY = 'Memory 4·n² bytes: 0.4 GB for 10,000 objects.';

/** The options of the algorithms that merge clusters in a distance matrix. */
const agglomerationOptions = {
  linkage: componentOption('hierarchical.linkage', {
    kind: linkageKind,
    default: WardLinkage,
    help: 'How the distance between two clusters is measured.',
  }),
  distance: componentOption('algorithm.distancefunction', {
    kind: distanceKind,
    optional: true,
    aliases: ['distance'],
    help: 'How the distance between two objects is measured. By default squared Euclidean for the Ward and centroid linkages, else Euclidean.',
  }),
  maxMemory: option(
    'hierarchical.maxmemory',
    z.number().positive().max(MOST_GIGABYTES).default(4),
    'The most gigabytes that the distance matrix may take. A larger one is refused before any work is done.',
  ),
};

type Options = typeof agglomerationOptions;

interface AgglomerationSpec extends Omit<ComponentInfo<Options>, 'options'> {
  /** Merges until one cluster is left, and returns the merges in the dendrogram's order. */
  agglomerate(matrix: ClusterMatrix, context: RunContext): Promise<SpanningTree>;
}

const distanceFor = (linkage: Linkage): Distance => (linkage.defaultDistance ?? EuclideanDistance)();

/** The algorithms on a distance matrix differ only in how they find the next pair. */
export function defineAgglomeration(spec: AgglomerationSpec): Factory<Options, Algorithm<DendrogramResult>> {
  const create = defineClustering({
    ...spec,
    input: anyObjects,
    resultKind: 'dendrogram',
    options: agglomerationOptions,
    async run({ linkage, distance = distanceFor(linkage), maxMemory }, context): Promise<DendrogramResult> {
      const { relation } = context;
      const squared = linkage.squares === true && distance.minkowski?.squared !== true;
      const values = await distanceTriangle({ distance, squared, maxMemory }, context);
      const merges = await spec.agglomerate(new ClusterMatrix(values, relation.size, linkage), context);
      return dendrogramOfMerges(relation, squared ? { ...merges, lengths: merges.lengths.map(Math.sqrt) } : merges);
    },
  });
  // The default distance depends on the linkage, and a report's settings should name the one that was used.
  const withDistance = (options?: OptionInput<Options>): Algorithm<DendrogramResult> => {
    const linkage = create(options).options.linkage as Linkage;
    return create({ ...options, distance: options?.distance ?? distanceFor(linkage) });
  };
  return Object.assign(withDistance, { definition: create.definition });
}
