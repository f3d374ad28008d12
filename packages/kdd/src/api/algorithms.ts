export {
  clustering,
  isClusteringResult,
  mean,
  NOISE,
  type Cluster,
  type ClusteringResult,
  type Evaluation,
  type Result,
  type RowMapping,
  type StopReason,
} from '@kdd/core';
export {
  algorithmKind,
  anyObjects,
  anyVectors,
  defineAlgorithm,
  denseVectors,
  type Algorithm,
  type AlgorithmContext,
  type AlgorithmSpec,
  type InputType,
  type NeighbourNeed,
} from '@kdd/database';
