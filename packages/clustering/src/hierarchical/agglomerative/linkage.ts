import type { Distance } from '@kdd/distance';
import {
  defineComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Options,
  type OptionValues,
} from '@kdd/parameters';

/** Two clusters that are being merged. */
export interface MergingPair {
  readonly sizeA: number;
  readonly sizeB: number;
  /** The distance between the two. */
  readonly between: number;
}

/** The distance from the merged cluster to another of `size` objects, which is `toA` and `toB` from its parts. */
export type LinkageUpdate = (toA: number, toB: number, size: number) => number;

/** What the algorithms need to know of a linkage. Declare only what is true. */
export interface LinkageProperties {
  /** A merged cluster is never nearer to another than the nearer of its parts was. NNChain needs this. */
  readonly reducible?: boolean;
  /** The update gets squares, and heights are their roots. A distance that is a square already is left as it is. */
  readonly squares?: boolean;
  /** Used unless the user names a distance. By default the Euclidean one. */
  readonly defaultDistance?: () => Distance;
}

/** A configured linkage: how far apart two clusters are. */
export interface Linkage extends Component, LinkageProperties {
  update(pair: MergingPair): LinkageUpdate;
}

/** What `defineLinkage` takes. */
export interface LinkageSpec<O extends Options> extends ComponentInfo<O>, LinkageProperties {
  /** The Lance–Williams formula. It is called once per merge, and what it returns once per other cluster. */
  update(pair: MergingPair, options: OptionValues<O>): LinkageUpdate;
}

/** The kind of the linkages, for an option that takes one. */
export const linkageKind: ComponentKind<Linkage> = {
  name: 'linkage',
  packages: ['elki.clustering.hierarchical.linkage', 'de.lmu.ifi.dbs.elki.algorithm.clustering.hierarchical'],
};

/** Defines a linkage. Calling the result with options configures it. */
export function defineLinkage<O extends Options = NoOptions>(spec: LinkageSpec<O>): Factory<O, Linkage> {
  const { reducible, squares, defaultDistance } = spec;
  return defineComponent(linkageKind, spec, (options) => ({
    reducible,
    squares,
    defaultDistance,
    update: (pair: MergingPair) => spec.update(pair, options),
  }));
}
