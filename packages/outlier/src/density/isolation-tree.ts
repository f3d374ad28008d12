import { vectorAt, type Random, type VectorColumn } from '@kdd/core';
import type { Pace } from '../shared/object-job.js';
import { LEAF, type Forest } from './isolation-job.js';

const EULER_GAMMA = 0.5772156649015329;

/** The paper's c(n): the mean path length in a fully grown tree of n objects. */
export function expectedPathLength(size: number): number {
  if (size <= 2) return size - 1;
  return 2 * (Math.log(size - 1) + EULER_GAMMA) - (2 * (size - 1)) / size;
}

/** Trees stop at the depth of a balanced one, as only short paths tell of outliers. */
export const depthLimit = (sampleSize: number): number => Math.ceil(Math.log2(sampleSize));

export interface TreePlan {
  readonly data: VectorColumn;
  readonly sample: readonly number[];
  readonly random: Random;
  readonly pace: Pace;
}

/** Grows one tree into its nodes of a forest. */
export async function growTree(
  { features, splits }: Pick<Forest, 'features' | 'splits'>,
  plan: TreePlan,
): Promise<void> {
  const { data, sample, pace } = plan;
  const valueOf = valueReader(data);
  const candidates = featuresIn(data, sample);
  const deepest = depthLimit(sample.length);
  const open = [{ node: 1, depth: 0, ids: sample }];
  for (let next = open.pop(); next; next = open.pop()) {
    const { node, depth, ids } = next;
    const cut = depth < deepest && ids.length > 1 ? await randomCut(ids, { ...plan, valueOf, candidates }) : undefined;
    features[node] = cut?.feature ?? LEAF;
    splits[node] = cut?.split ?? depth + expectedPathLength(ids.length);
    if (!cut) continue;
    const sides: [number[], number[]] = [[], []];
    for (const id of ids) sides[Number(valueOf(id, cut.feature) > cut.split)].push(id);
    sides.forEach((side, second) => open.push({ node: 2 * node + second, depth: depth + 1, ids: side }));
    if (pace.due(ids.length)) await pace.checkpoint();
  }
}

type ValueReader = (id: number, feature: number) => number;

/** A uniform point in the range of one of the features that vary among these objects, if any does. */
async function randomCut(
  ids: readonly number[],
  { candidates, valueOf, random, pace }: TreePlan & { readonly candidates: number[]; readonly valueOf: ValueReader },
): Promise<{ feature: number; split: number } | undefined> {
  for (let tried = 0; tried < candidates.length; tried++) {
    const drawn = tried + random.int(candidates.length - tried);
    const feature = candidates[drawn];
    candidates[drawn] = candidates[tried];
    candidates[tried] = feature;

    let least = Infinity;
    let most = -Infinity;
    for (const id of ids) {
      const value = valueOf(id, feature);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if (least < most) {
      const share = random.float();
      const split = least * (1 - share) + most * share;
      // Rounding must not leave a side empty.
      return { feature, split: split >= least && split < most ? split : least };
    }
    if (pace.due(ids.length)) await pace.checkpoint();
  }
  return undefined;
}

/** The features that are not 0 throughout, rising, so that the storage changes nothing. */
function featuresIn(data: VectorColumn, ids: readonly number[]): number[] {
  const present = new Set<number>();
  for (let at = 0; at < ids.length && present.size < data.dimensions; at++) {
    vectorAt(data, ids[at]).forEachNonZero((feature) => present.add(feature));
  }
  return [...present].sort((a, b) => a - b);
}

function valueReader(data: VectorColumn): ValueReader {
  if (data.type === 'dense') return (id, feature) => data.values[id * data.dimensions + feature];
  if (data.type === 'bits') return (id, feature) => vectorAt(data, id).get(feature);
  const { offsets, indices, values } = data;
  return (id, feature) => {
    for (let low = offsets[id], high = offsets[id + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (indices[middle] === feature) return values[middle];
      if (indices[middle] < feature) low = middle + 1;
      else high = middle;
    }
    return 0;
  };
}
