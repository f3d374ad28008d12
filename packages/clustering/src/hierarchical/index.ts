import type { AnyFactory } from '@kdd/parameters';
import { AGNES } from './agglomerative/agnes.js';
import { Anderberg } from './agglomerative/anderberg.js';
import * as linkages from './agglomerative/linkages.js';
import { NNChain } from './agglomerative/nn-chain.js';
import {
  CutDendrogramByHeight,
  CutDendrogramByNumberOfClusters,
  ExtractFlatClusteringFromHierarchy,
} from './extraction/cuts.js';
import { HDBSCANHierarchyExtraction } from './extraction/hdbscan-hierarchy-extraction.js';
import { HDBSCAN } from './hdbscan.js';
import { HDBSCANLinearMemory } from './single-link/hdbscan-linear-memory.js';
import { SLINKHDBSCANLinearMemory } from './single-link/slink-hdbscan-linear-memory.js';
import { SLINK } from './single-link/slink.js';

export * from './agglomerative/linkage.js';
export * from './agglomerative/linkages.js';
export {
  AGNES,
  Anderberg,
  NNChain,
  CutDendrogramByHeight,
  CutDendrogramByNumberOfClusters,
  ExtractFlatClusteringFromHierarchy,
  HDBSCANHierarchyExtraction,
  HDBSCAN,
  HDBSCANLinearMemory,
  SLINKHDBSCANLinearMemory,
  SLINK,
};

export const hierarchicalComponents: readonly AnyFactory[] = [
  AGNES,
  Anderberg,
  NNChain,
  CutDendrogramByHeight,
  CutDendrogramByNumberOfClusters,
  ExtractFlatClusteringFromHierarchy,
  HDBSCANHierarchyExtraction,
  HDBSCAN,
  HDBSCANLinearMemory,
  SLINKHDBSCANLinearMemory,
  SLINK,
  ...Object.values(linkages),
];
