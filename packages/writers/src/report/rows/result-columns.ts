import {
  isClusteringResult,
  isClusterOrderResult,
  isOutlierResult,
  type ClusterOrderResult,
  type Result,
} from '@kdd/core';
import type { HDBSCANResult } from '@kdd/core';
import { clusterCategories } from '../cluster-marks.js';
import { bandColumn, clusterColumn, numberColumn } from '../columns.js';
import type { Column } from '../model.js';
import type { ShownRows } from './shown-rows.js';

type PerRow = readonly (number | null)[];

/** What the algorithm at a position says of each row. Its category columns are ways to colour a scatter plot. */
export function resultColumns(shown: ShownRows, position: number): Column[] {
  const last = shown.batches[shown.batches.length - 1].results[position];
  const values = <R extends Result>(listOf: (result: R) => PerRow): PerRow =>
    shown.map((row, batch) => listOf(batch.results[position] as R)[row] ?? null);
  const scores = <R extends Result>(name: string, listOf: (result: R) => PerRow, inverted?: boolean): Column[] => {
    const own = values(listOf);
    return [numberColumn(name, own, 5), bandColumn(name, { all: listOf(last as R), shown: own, inverted })];
  };

  if (isOutlierResult(last)) {
    const ranks = values<typeof last>((result) => result.ranks);
    return [numberColumn('rank', ranks), ...scores<typeof last>('score', (result) => result.scores, last.inverted)];
  }
  if (isClusterOrderResult(last)) return scores<ClusterOrderResult>('reachability', (result) => result.reachabilities);
  if (!isClusteringResult(last)) return [];
  const assignment = values<typeof last>((result) => result.assignment);
  return [
    clusterColumn('cluster', assignment, clusterCategories(shown.batches, position)),
    ...('glosh' in last ? scores<HDBSCANResult>('GLOSH', (result) => result.glosh) : []),
  ];
}
