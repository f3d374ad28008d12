import { squaredDistance } from './problem.js';

/** BETULA's summary of some rows. Unlike BIRCH's sums of squares, it loses no digits far from the origin. */
export interface ClusterFeature {
  weight: number;
  readonly mean: Float64Array;
  /** The sum of the squared distances from the mean. */
  deviation: number;
}

interface Entry extends ClusterFeature {
  /** Absent in the summaries at the bottom. */
  children?: Entry[];
}

export interface CfSettings {
  /** The largest radius of a summary: the root of its rows' mean squared distance from their mean. */
  readonly threshold: number;
  readonly branching: number;
  /** With more summaries than this, the tree is rebuilt with a larger threshold. */
  readonly maxLeaves: number;
}

/** A balanced tree of cluster features. A summary goes where it adds least to the squared error. */
export class CfTree {
  private roots: Entry[] = [];
  private leafCount = 0;
  private squaredThreshold: number;

  constructor(private readonly settings: CfSettings) {
    this.squaredThreshold = settings.threshold ** 2;
  }

  get isOverfull(): boolean {
    return this.leafCount > this.settings.maxLeaves;
  }

  /** The tree takes the feature over, and may change it. */
  insert(feature: ClusterFeature): void {
    const halves = this.insertInto(this.roots, feature);
    if (halves) this.roots = halves;
  }

  leaves(): ClusterFeature[] {
    return bottomNodes(this.roots).flat();
  }

  /** Empties the tree and raises its threshold to what would merge half of the summaries. Insert them again. */
  loosen(): ClusterFeature[] {
    const nodes = bottomNodes(this.roots);
    const radii = nodes
      .filter((node) => node.length > 1)
      .flatMap((node) => node.map((entry) => squaredRadius(entry, closestTo(entry, node))))
      .sort((a, b) => a - b);
    this.squaredThreshold = Math.max(radii.at(radii.length >> 1) ?? 0, 1.2 * this.squaredThreshold);
    this.roots = [];
    this.leafCount = 0;
    return nodes.flat();
  }

  /** Returns the two entries that replace the node, if it had to be split. */
  private insertInto(node: Entry[], feature: ClusterFeature): Entry[] | undefined {
    const closest = closestTo(feature, node);
    if (closest.children) {
      const halves = this.insertInto(closest.children, feature);
      if (halves) node.splice(node.indexOf(closest), 1, ...halves);
      else absorb(closest, feature);
    } else if (closest !== feature && squaredRadius(closest, feature) <= this.squaredThreshold) {
      absorb(closest, feature);
    } else {
      node.push(feature);
      this.leafCount++;
    }
    return node.length > this.settings.branching ? split(node) : undefined;
  }
}

const bottomNodes = (node: Entry[]): Entry[][] =>
  node.at(0)?.children ? node.flatMap(({ children = [] }) => bottomNodes(children)) : [node];

/** What merging two features adds to the squared error. */
const mergeCost = (a: ClusterFeature, b: ClusterFeature): number =>
  ((a.weight * b.weight) / (a.weight + b.weight)) * squaredDistance(a.mean, 0, b.mean);

const squaredRadius = (a: ClusterFeature, b: ClusterFeature): number =>
  (a.deviation + b.deviation + mergeCost(a, b)) / (a.weight + b.weight);

/** The feature itself if the node has no other. */
function closestTo(feature: Entry, node: readonly Entry[]): Entry {
  let closest = feature;
  let least = Infinity;
  for (const entry of node) {
    const cost = entry === feature ? Infinity : mergeCost(entry, feature);
    if (cost < least) closest = entry;
    if (cost < least) least = cost;
  }
  return closest;
}

function absorb(target: ClusterFeature, other: ClusterFeature): void {
  target.deviation += other.deviation + mergeCost(target, other);
  target.weight += other.weight;
  const share = other.weight / target.weight;
  const { mean } = target;
  for (let feature = 0; feature < mean.length; feature++)
    mean[feature] += share * (other.mean[feature] - mean[feature]);
}

/** The two entries that are furthest apart share the others between them. */
function split(node: readonly Entry[]): Entry[] {
  let seeds = node.slice(0, 2);
  let most = 0;
  node.forEach((a, position) => {
    for (const b of node.slice(0, position)) {
      const cost = mergeCost(a, b);
      if (cost > most) [seeds, most] = [[a, b], cost];
    }
  });
  const halves = seeds.map((seed) => ({ ...seed, mean: seed.mean.slice(), children: [seed] }));
  for (const entry of node.filter((other) => !seeds.includes(other))) {
    const half = halves[seeds.indexOf(closestTo(entry, seeds))];
    half.children.push(entry);
    absorb(half, entry);
  }
  return halves;
}
