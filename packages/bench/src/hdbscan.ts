import { kdd } from './kdd.js';
import { elki } from './peers/elki.js';
import type { Contender } from './workload.js';

const MIN_PTS = 10;
const MIN_SIZE = 50;
const OPTIONS = ['-hdbscan.minPts', MIN_PTS, '-hdbscan.minclsize', MIN_SIZE];

export const HDBSCAN_SETTINGS = `minPts = ${MIN_PTS}, clusters ≥ ${MIN_SIZE}`;
export const HDBSCAN_ARGUMENTS = ['-algorithm', 'hdbscan', ...OPTIONS];

export const hdbscan = (file: string): Contender => kdd(['-dbc.in', file, ...HDBSCAN_ARGUMENTS]);

export const elkiHdbscan = (file: string): Contender =>
  elki('clustering', [
    ...['-dbc.in', file, '-db.index', 'tree.spatial.kd.SmallMemoryKDTree$Factory', '-kd.leafsize', 16],
    ...['-algorithm', 'clustering.hierarchical.extraction.HDBSCANHierarchyExtraction'],
    ...['-algorithm', 'HDBSCANLinearMemory', ...OPTIONS],
  ]);
