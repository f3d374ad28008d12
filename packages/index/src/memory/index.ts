import type { AnyFactory } from '@kdd/parameters';
import { MemoryKDTree, MinimalisticMemoryKDTree, SmallMemoryKDTree } from './kd/kd-trees.js';
import { CoverTree, SimplifiedCoverTree } from './metric/cover-trees.js';
import { VPTree } from './metric/vp-tree.js';

export { CoverTree, MemoryKDTree, MinimalisticMemoryKDTree, SimplifiedCoverTree, SmallMemoryKDTree, VPTree };

export const memoryComponents: readonly AnyFactory[] = [
  MemoryKDTree,
  SmallMemoryKDTree,
  MinimalisticMemoryKDTree,
  VPTree,
  CoverTree,
  SimplifiedCoverTree,
];
