export {
  AGNES,
  Anderberg,
  CentroidLinkage,
  CompleteLinkage,
  CutDendrogramByHeight,
  CutDendrogramByNumberOfClusters,
  defineLinkage,
  ExtractFlatClusteringFromHierarchy,
  GroupAverageLinkage,
  HDBSCAN,
  HDBSCANHierarchyExtraction,
  HDBSCANLinearMemory,
  linkageKind,
  MedianLinkage,
  NNChain,
  SingleLinkage,
  SLINK,
  SLINKHDBSCANLinearMemory,
  WardLinkage,
  WeightedAverageLinkage,
} from '@kdd/clustering';
export type { Linkage, LinkageProperties, LinkageSpec, LinkageUpdate, MergingPair } from '@kdd/clustering';
export type { DendrogramClustering, DendrogramModel, DendrogramResult, HDBSCANResult, Merge } from '@kdd/core';
export type { SpanningTree, SpanningTreeOptions } from '@kdd/database';
