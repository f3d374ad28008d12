import type { Column, Random } from '@kdd/core';
import type { IndexedObjects, QueryRequest, Search, SearchScope } from '@kdd/database';
import type { Distance, Measure, MetricView } from '@kdd/distance';
import type { TreeIndexOptions } from '../page-files.js';
import type { TreeNode } from '../pages/tree-node.js';
import { sortedSlots } from '../slots.js';
import { TreeIndex, type PathStep } from '../tree-index.js';
import { DIRECTORY_WIDTH, errorOf, LEAF_WIDTH, lowerBound, RADIUS, ROUTER, TO_PARENT } from './entries.js';
import { searchBalls } from './search.js';
import { smallBall } from './small-ball.js';
import type { MTreeInsert, MTreeSplit } from './strategies.js';

export interface MTreeOptions extends TreeIndexOptions {
  /** It must have a `metric`. */
  readonly distance: Distance;
  readonly split: MTreeSplit;
  readonly insertion: MTreeInsert;
}

type Entry = readonly number[];

const LAYOUT = { name: 'M-tree', leafWidth: LEAF_WIDTH, directoryWidth: DIRECTORY_WIDTH, minimumFill: 0.2 };

const keyOf = (entry: Entry): number => entry[entry.length === LEAF_WIDTH ? 0 : ROUTER];
const radiusOf = (entry: Entry): number => (entry.length === LEAF_WIDTH ? 0 : entry[RADIUS]);

/**
 * Nested balls around routing objects. Pages hold keys and distances, and the objects stay in the relation. A routing
 * object always lies in its own subtree, so a delete meets every entry that depends on the object.
 */
export class MTree extends TreeIndex {
  private readonly metric: MetricView;
  private bound?: { readonly data: Column; readonly measure: Measure };

  constructor(
    private readonly strategies: MTreeOptions,
    relation: IndexedObjects,
    private readonly random: Random,
  ) {
    const { distance } = strategies;
    super(strategies, { ...LAYOUT, distance: distance.key }, relation);
    this.metric = distance.metric as MetricView;
    // A distance that does not suit the data fails here, before any file is touched.
    this.bound = { data: relation.data, measure: distance.bind(relation.data, relation.data) };
  }

  serves({ kind, distance }: QueryRequest): boolean {
    return kind !== 'distance' && distance.key === this.strategies.distance.key;
  }

  search(scope: SearchScope): Search {
    return searchBalls(this, this.metric, scope);
  }

  protected insert(id: number): void {
    const key = this.relation.keys[id];
    const path: PathStep[] = [];
    let page = this.root;
    let toRouter = 0;
    for (let level = this.height - 1; level > 0; level--) {
      const { count, values } = this.node(page);
      const from = level === this.height - 1 ? NaN : toRouter;
      let best = 0;
      for (let at = 0, least = Infinity; at < count * DIRECTORY_WIDTH; at += DIRECTORY_WIDTH) {
        const atLeast = lowerBound(from, values[at + TO_PARENT], 0, 0);
        if (at > 0 && this.strategies.insertion.cost(atLeast, values[at + RADIUS]) >= least) continue;
        const between = this.between(key, values[at + ROUTER]);
        const cost = this.strategies.insertion.cost(between, values[at + RADIUS]);
        if (at === 0 || cost < least) [best, least, toRouter] = [at, cost, between];
      }
      if (toRouter > values[best + RADIUS]) this.edit(page).values[best + RADIUS] = toRouter;
      path.push({ page, slot: best / DIRECTORY_WIDTH });
      page = values[best];
    }
    this.add(this.edit(page), [key, toRouter], path);
  }

  /** Removes the nodes that become empty, and replaces the object wherever it routes. */
  protected delete(id: number): void {
    const key = this.relation.keys[id];
    const error = errorOf(this.metric, this.height);
    const path = this.pathTo(id, (values, at) => {
      const [toRouter, radius] = [this.between(key, values[at + ROUTER]), values[at + RADIUS]];
      return toRouter <= radius || lowerBound(toRouter, 0, radius, error) === 0;
    });
    let { page, count } = this.removeEntry(path.pop() as PathStep);
    for (let step = path.pop(); step; step = path.pop()) {
      if (count === 0) {
        this.freeNode(page);
        count = this.removeEntry(step).count;
      } else if (this.routerOf(step) === key) {
        const child = this.edit(page);
        this.replace(step, this.fill(child, this.entriesOf(child)), path);
      }
      page = step.page;
    }
    this.shrinkRoot();
  }

  private between(a: number, b: number): number {
    const { data } = this.relation;
    if (this.bound?.data !== data) this.bound = { data, measure: this.strategies.distance.bind(data, data) };
    return this.metric.of(this.bound.measure(this.idOf(a), this.idOf(b)));
  }

  private distancesFrom(entries: readonly Entry[], slot: number): Float64Array {
    const distances = new Float64Array(entries.length);
    for (let to = 0; to < entries.length; to++) distances[to] = this.between(keyOf(entries[slot]), keyOf(entries[to]));
    return distances;
  }

  private routerOf({ page, slot }: PathStep): number {
    return this.node(page).values[slot * DIRECTORY_WIDTH + ROUTER];
  }

  private entriesOf({ level, count, values }: TreeNode): Entry[] {
    const width = this.width(level);
    return Array.from({ length: count }, (_, slot) => {
      const entry: number[] = [];
      for (let i = 0; i < width; i++) entry.push(values[slot * width + i]);
      return entry;
    });
  }

  /** `path` leads to the node's parent. */
  private add(node: TreeNode, entry: Entry, path: PathStep[]): void {
    if (node.count < this.capacity(node.level)) return node.values.set(entry, node.count++ * entry.length);
    const [first, second] = this.split(node, [...this.entriesOf(node), entry]);
    const step = path.pop();
    if (step) this.replace(step, first, path);
    else this.add(this.growRoot(), first, path);
    const placed = this.below(path, second);
    this.add(this.edit(step?.page ?? this.root), placed, path);
  }

  /** Gives each entry to the nearer of two promoted ones, as far as the minimum allows. Returns the halves' entries. */
  private split(node: TreeNode, entries: readonly Entry[]): [Entry, Entry] {
    const { level } = node;
    const count = entries.length;
    const rows: (Float64Array | undefined)[] = [];
    const distancesFrom = (slot: number): Float64Array => (rows[slot] ??= this.distancesFrom(entries, slot));
    const [central, radii] = [centralOf(entries), entries.map(radiusOf)];
    const [a, b] = this.strategies.split.promote({ count, central, radii, distancesFrom, random: this.random });

    const [fromA, fromB] = [distancesFrom(a), distancesFrom(b)];
    const leaning = (slot: number): number => fromA[slot] - fromB[slot] || 0;
    const order = [a, ...sortedSlots(count, leaning).filter((slot) => slot !== a && slot !== b), b];
    // Entries that are as near to both even out the halves.
    const nearerA = order.filter((slot) => leaning(slot) < 0).length;
    const notNearerB = order.filter((slot) => leaning(slot) <= 0).length;
    const minimum = this.minimum(level);
    const cut = clamp(clamp(count >> 1, nearerA, notNearerB), minimum, count - minimum);
    const half = (into: TreeNode, slots: readonly number[]): Entry =>
      this.fill(
        into,
        slots.map((slot) => entries[slot]),
      );
    return [half(node, order.slice(0, cut)), half(this.createNode(level), order.slice(cut).reverse())];
  }

  /** Writes entries around a central routing object, and returns the entry for the node. */
  private fill(node: TreeNode, entries: readonly Entry[]): Entry {
    const {
      slot: centre,
      radius,
      distances,
    } = smallBall(entries.map(radiusOf), (slot) => this.distancesFrom(entries, slot));
    node.count = entries.length;
    entries.forEach((entry, slot) => {
      for (let i = 0; i < entry.length; i++) node.values[slot * entry.length + i] = entry[i];
      node.values[slot * entry.length + TO_PARENT] = distances[slot];
    });
    return [node.page, 0, keyOf(entries[centre]), radius];
  }

  private replace({ page, slot }: PathStep, entry: Entry, above: readonly PathStep[]): void {
    const placed = this.below(above, entry);
    this.edit(page).values.set(placed, slot * DIRECTORY_WIDTH);
  }

  /** The entry with its distance to the routing object at the end of `path`. */
  private below(path: readonly PathStep[], entry: Entry): Entry {
    const step = path.at(-1);
    return step ? entry.with(TO_PARENT, this.between(this.routerOf(step), keyOf(entry))) : entry;
  }
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

const centralOf = (entries: readonly Entry[]): number =>
  entries.reduce((best, entry, slot) => (entry[TO_PARENT] < entries[best][TO_PARENT] ? slot : best), 0);
