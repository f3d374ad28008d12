import type { DenseColumn, RunContext } from '@kdd/core';
import type { IndexedObjects, QueryRequest, Search, SearchScope } from '@kdd/database';
import type { TreeIndexOptions } from '../page-files.js';
import type { TreeNode } from '../pages/tree-node.js';
import { TreeIndex, type PathStep } from '../tree-index.js';
import { covers, entryFor, extend, type Boxes } from './boxes.js';
import { runStart, type BulkSplit } from './bulk.js';
import { insertionOrder } from './insertion-order.js';
import type { InsertionStrategy } from './insertion.js';
import type { OverflowTreatment } from './overflow.js';
import { searchBoxes } from './search.js';
import type { SplitStrategy } from './split.js';

export interface RStarOptions extends TreeIndexOptions {
  readonly insertion: InsertionStrategy;
  readonly split: SplitStrategy;
  readonly overflow: OverflowTreatment;
  readonly minimumFill: number;
  readonly bulk: BulkSplit | undefined;
}

/** A leaf entry is a key and a point. A directory entry is a page and the smallest box around what that holds. */
export class RStarTree extends TreeIndex {
  private readonly dimensions: number;
  /** One bit per level that has had its reinsertion during the present insert. */
  private reinserted = 0;
  private readonly point: Float64Array;

  constructor(
    private readonly strategies: RStarOptions,
    relation: IndexedObjects<DenseColumn>,
  ) {
    const { dimensions } = relation;
    const widths = { leafWidth: 1 + dimensions, directoryWidth: 1 + 2 * dimensions };
    super(strategies, { name: 'R*-tree', minimumFill: strategies.minimumFill, ...widths }, relation);
    this.dimensions = dimensions;
    this.point = new Float64Array(widths.leafWidth);
  }

  serves({ kind, distance }: QueryRequest): boolean {
    return kind !== 'distance' && distance.toBox !== undefined;
  }

  search(scope: SearchScope): Search | undefined {
    return searchBoxes(this, scope);
  }

  protected insert(id: number): void {
    this.reinserted = 0;
    this.place(this.leafEntry(id), 0);
  }

  /** Dissolves the nodes that fall below the minimum, and inserts their entries again. */
  protected delete(id: number): void {
    const point = this.leafEntry(id);
    const path = this.pathTo(id, (values, at) => covers(values, at + 1, point, this.dimensions));
    const orphans: { entry: Float64Array; level: number }[] = [];
    let node = this.removeEntry(path.pop() as PathStep);
    while (path.length > 0 && node.count < this.minimum(node.level)) {
      const { level, page } = node;
      for (let slot = 0; slot < node.count; slot++) orphans.push({ entry: entryAt(this.boxesOf(node), slot), level });
      this.freeNode(page);
      node = this.removeEntry(path.pop() as PathStep);
    }
    this.tighten(node, path);
    for (const { entry, level } of orphans.reverse()) {
      this.reinserted = 0;
      this.place(entry, level);
    }
    this.shrinkRoot();
  }

  protected override async load(context: RunContext): Promise<void> {
    const { bulk } = this.strategies;
    if (bulk) return this.pack(bulk, context);
    const order = await insertionOrder(this.relation.data as DenseColumn, this.capacity(0), context);
    this.root = this.createNode(0).page;
    await context.forEach('Building the R*-tree', order.length, (i) => this.insert(order[i]));
  }

  /** Packs the points into leaves, their boxes' centres into the level above, and so on. */
  private async pack(bulk: BulkSplit, context: RunContext): Promise<void> {
    let centres = this.relation.data as DenseColumn;
    let entryOf = (id: number): Float64Array => this.leafEntry(id);
    for (let level = 0; ; level++) {
      const { size } = centres;
      const pages = Math.ceil(size / this.capacity(level));
      const order = await bulk.arrange(centres, pages, context);
      const width = this.width(1);
      const values = new Float64Array(pages * width);
      await context.forEach('Writing the R*-tree', pages, (page) => {
        const node = this.createNode(level);
        const end = runStart(page + 1, pages, size);
        for (let i = runStart(page, pages, size); i < end; i++) append(node, entryOf(order[i]));
        values.set(entryFor(node.page, this.boxesOf(node)), page * width);
      });
      [this.root, this.height] = [values[0], level + 1];
      if (pages === 1) return;
      centres = centresOf({ values, count: pages, dimensions: this.dimensions, width });
      entryOf = (slot) => values.subarray(slot * width, (slot + 1) * width);
    }
  }

  /** Valid until the next call. */
  private leafEntry(id: number): Float64Array {
    const { point, dimensions } = this;
    const { values } = this.relation.data as DenseColumn;
    point[0] = this.relation.keys[id];
    for (let axis = 0; axis < dimensions; axis++) point[1 + axis] = values[id * dimensions + axis];
    return point;
  }

  private boxesOf({ values, count, level }: TreeNode): Boxes {
    return { values, count, dimensions: this.dimensions, width: this.width(level) };
  }

  /** Puts an entry into the best node on a level, and widens the boxes on the way down. */
  private place(entry: Float64Array, level: number): void {
    const { dimensions } = this;
    const path: PathStep[] = [];
    let page = this.root;
    for (let above = this.height - 1; above > level; above--) {
      const children = this.boxesOf(this.node(page));
      const slot = this.strategies.insertion.choose(children, entry, above);
      const at = slot * children.width;
      if (!covers(children.values, at + 1, entry, dimensions)) {
        extend(this.edit(page).values, at + 1, { values: entry, count: 1, dimensions, width: entry.length }, 0);
      }
      path.push({ page, slot });
      page = children.values[at];
    }
    this.add(this.edit(page), entry, path);
  }

  /** `path` leads to the node's parent. */
  private add(node: TreeNode, entry: Float64Array, path: PathStep[]): void {
    const { level, count } = node;
    if (count < this.capacity(level)) return append(node, entry);
    const values = new Float64Array((count + 1) * entry.length);
    values.set(node.values.subarray(0, count * entry.length));
    values.set(entry, count * entry.length);
    const entries = { values, count: count + 1, dimensions: this.dimensions, width: entry.length };

    const mayReinsert = path.length > 0 && (this.reinserted & (1 << level)) === 0;
    const eviction = mayReinsert ? this.strategies.overflow.evict(entries, this.minimum(level)) : undefined;
    if (!eviction) return this.split(node, entries, path);
    this.reinserted |= 1 << level;
    this.tighten(fill(node, entries, eviction[0]), path);
    for (const slot of eviction[1]) this.place(entryAt(entries, slot), level);
  }

  private split(node: TreeNode, entries: Boxes, path: PathStep[]): void {
    const { level, page } = node;
    const [staying, leaving] = this.strategies.split.split(entries, this.minimum(level));
    const first = entryFor(page, this.boxesOf(fill(node, entries, staying)));
    const sibling = fill(this.createNode(level), entries, leaving);
    const second = entryFor(sibling.page, this.boxesOf(sibling));
    const step = path.pop();
    const parent = step ? this.edit(step.page) : this.growRoot();
    if (step) parent.values.set(first, step.slot * first.length);
    else append(parent, first);
    this.add(parent, second, path);
  }

  /** Shrinks the boxes above a node that has lost entries. */
  private tighten(changed: TreeNode, path: readonly PathStep[]): void {
    let node = changed;
    for (const { page, slot } of path.toReversed()) {
      const entry = entryFor(node.page, this.boxesOf(node));
      const { values } = this.node(page);
      if (entry.every((value, i) => value === values[slot * entry.length + i])) return;
      node = this.edit(page);
      node.values.set(entry, slot * entry.length);
    }
  }
}

const entryAt = ({ values, width }: Boxes, slot: number): Float64Array => {
  const entry = new Float64Array(width);
  for (let i = 0; i < width; i++) entry[i] = values[slot * width + i];
  return entry;
};

function append(node: TreeNode, entry: Float64Array): void {
  const at = node.count++ * entry.length;
  for (let i = 0; i < entry.length; i++) node.values[at + i] = entry[i];
}

function fill(node: TreeNode, { values, width }: Boxes, slots: Uint32Array): TreeNode {
  node.count = slots.length;
  for (let to = 0; to < slots.length; to++) {
    for (let i = 0; i < width; i++) node.values[to * width + i] = values[slots[to] * width + i];
  }
  return node;
}

function centresOf({ values, count, dimensions, width }: Boxes): DenseColumn {
  const centres = new Float64Array(count * dimensions).map((_, i) => {
    const at = Math.floor(i / dimensions) * width + 1 + (i % dimensions);
    return values[at] / 2 + values[at + dimensions] / 2;
  });
  return { type: 'dense', size: count, dimensions, values: centres };
}
