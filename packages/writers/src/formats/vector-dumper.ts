import { isClusteringResult, NOISE, printable, type ClusteringResult } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { writeFiles, writeOutput } from '../output/files.js';
import { defineWriter } from '../writer.js';

/** Writes each clustering as one line of cluster numbers. */
export const ClusteringVectorDumper = defineWriter({
  name: 'ClusteringVectorDumper',
  summary: 'Writes each clustering as one line: the cluster number of every input row, then a label.',
  description: 'Noise gets the number after the last cluster, and a row that was left out gets -1.',
  options: {
    out: option('clustering.output', z.string().min(1).optional(), 'The file to write, instead of standard output.'),
    append: option('clustering.output.append', z.boolean().default(false), 'Add to the file rather than replace it.'),
    label: option(
      'clustering.label',
      z.string().optional(),
      "What to end the line with, instead of the algorithm's name.",
    ),
  },
  targets: ({ out }) => [out],
  write({ out, append, label }, context) {
    const content = context.report.results.filter(isClusteringResult).map((result) => lineOf(result, label));
    if (content.length === 0) context.warn('ClusteringVectorDumper has nothing to write: no result is a clustering.');
    return out === undefined
      ? writeOutput(out, content, context)
      : writeFiles([{ path: out, content, append }], context);
  },
});

function lineOf({ assignment, clusters, algorithm = '' }: ClusteringResult, label?: string): string {
  const numbers = assignment.map((cluster) => (cluster === NOISE ? clusters.length : (cluster ?? -1)));
  const name = label ?? `${algorithm.slice(algorithm.lastIndexOf('.') + 1)} Clustering`;
  return `${`${numbers.join(' ')} ${printable(name)}`.trimEnd()}\n`;
}
