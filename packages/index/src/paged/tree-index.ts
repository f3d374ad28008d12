import { KddError, plural, printable, type RunContext } from '@kdd/core';
import type {
  Index,
  IndexedObjects,
  PageStatistics,
  QueryRequest,
  RelationChange,
  Search,
  SearchScope,
} from '@kdd/database';
import type { IndexFile } from './disk/index-file.js';
import { pageSettingsOf, type TreeIndexOptions } from './page-files.js';
import { PageCache } from './pages/page-cache.js';
import { memoryStore } from './pages/page-store.js';
import { PAGE_HEADER_BYTES, type TreeNode } from './pages/tree-node.js';

/** What a kind of tree stores. */
export interface TreeLayout {
  /** Names the tree in messages, and tells its files from those of other trees. */
  readonly name: string;
  /** The `key` of the distance that shapes the tree, if one does. */
  readonly distance?: string;
  /** Numbers per entry of a leaf. The first is the object's key. */
  readonly leafWidth: number;
  /** Numbers per entry of a directory node. The first is the child's page. */
  readonly directoryWidth: number;
  /** The share of its capacity below which a split does not leave a node. At most 0.5. */
  readonly minimumFill: number;
}

/** A step on the way down: a node's page, and the position of the entry that was followed. */
export interface PathStep {
  readonly page: number;
  readonly slot: number;
}

/** A split must leave two entries on each side, or a tree could grow as high as it has objects. */
const LEAST_CAPACITY = 3;

/** Per configured index, the data that it last left in its file. */
const ownData = new WeakMap<TreeIndexOptions, string | undefined>();

/**
 * A balanced tree with one node per page, in memory or in a file behind a cache. A node that it hands out is valid
 * only until the next one is asked for, which is why a cache of one page is enough.
 */
export abstract class TreeIndex implements Index {
  /** The root's page. */
  root = 0;
  /** The number of levels. */
  height = 1;
  readonly fileName?: string;
  readonly pageSize: number;
  readonly cacheSize?: number;
  private pages: PageCache;
  private file?: IndexFile;
  private leafOrder?: Uint32Array;

  constructor(
    private readonly options: TreeIndexOptions,
    private readonly layout: TreeLayout,
    /** The objects that keys refer to. */
    protected relation: IndexedObjects,
  ) {
    ({ file: this.fileName, pageSize: this.pageSize, cacheSize: this.cacheSize } = pageSettingsOf(options));
    const needed = PAGE_HEADER_BYTES + 8 * LEAST_CAPACITY * Math.max(layout.leafWidth, layout.directoryWidth);
    if (this.pageSize < needed) {
      const problem = `A page size of ${plural(this.pageSize, 'byte')} is too small: on this data, a node of the ${layout.name} needs ${needed} bytes for ${LEAST_CAPACITY} entries.`;
      throw new KddError('KDD_PARAMETER', problem, { remedy: `Set -treeindex.pagesize to ${needed} or more.` });
    }
    this.pages = new PageCache(memoryStore(), this.pageSize, this.cacheSize);
  }

  abstract serves(request: QueryRequest): boolean;
  abstract search(scope: SearchScope): Search | undefined;
  /** Adds an object of `relation`. */
  protected abstract insert(id: number): void;
  /** Removes an object of `relation`. */
  protected abstract delete(id: number): void;

  /** Reopens the tree from its file, or else builds it. */
  async open(context: RunContext): Promise<this> {
    const { name } = this.layout;
    context.debug(`A leaf of the ${name} holds ${this.capacity(0)} entries, a directory node ${this.capacity(1)}.`);
    if (this.fileName !== undefined && (await this.reopen(this.fileName, context))) {
      context.debug(`The ${name} is reopened from ${printable(this.fileName)}.`);
      return this;
    }
    try {
      await this.load(context);
      this.commit();
    } catch (error) {
      this.close();
      throw error;
    }
    return this;
  }

  async update({ after, deleted, inserted }: RelationChange, context: RunContext): Promise<void> {
    this.file?.begin();
    this.leafOrder = undefined;
    await context.forEach('Deleting from the index', deleted.length, (i) => this.delete(deleted[i]));
    this.relation = after;
    await context.forEach('Inserting into the index', inserted.length, (i) => this.insert(inserted[i]));
    this.commit();
  }

  /** Every build and update has been written by the time that it ends, so this only lets go of memory and file. */
  close(): void {
    this.pages.discard();
    if (this.file) ownData.set(this.options, this.file.data);
    this.file?.close();
  }

  statistics(): PageStatistics {
    return this.pages.statistics();
  }

  resetStatistics(): void {
    this.pages.resetStatistics();
  }

  /** The ids leaf by leaf. Queries in this order find most of their pages in the cache. */
  get order(): Uint32Array {
    if (this.leafOrder) return this.leafOrder;
    const order = new Uint32Array(this.relation.size);
    const pending = [this.root];
    for (let next = 0, page = pending.pop(); page !== undefined; page = pending.pop()) {
      const { level, count, values } = this.node(page);
      const width = this.width(level);
      for (let at = 0; at < count * width; at += width) {
        if (level > 0) pending.push(values[at]);
        else order[next++] = this.idOf(values[at]);
      }
    }
    return (this.leafOrder = order);
  }

  /** The node on a page, to read. */
  node(page: number): Readonly<TreeNode> {
    return this.pages.read(page | 0);
  }

  /** Numbers per entry on a level. Leaves are level 0. */
  width(level: number): number {
    return level === 0 ? this.layout.leafWidth : this.layout.directoryWidth;
  }

  /** The most entries of a node on a level. */
  capacity(level: number): number {
    return Math.floor((this.pageSize - PAGE_HEADER_BYTES) / (8 * this.width(level)));
  }

  /** The fewest entries that a split leaves in a node on a level. */
  minimum(level: number): number {
    return Math.max(2, Math.floor(this.layout.minimumFill * this.capacity(level)));
  }

  /** The id in `relation` of the object with a key. */
  idOf(key: number): number {
    return this.relation.keys[key | 0] === key ? key | 0 : this.relation.idOfKey(key);
  }

  /** Makes the tree for all of `relation`: an empty root, and then one insert after the other. */
  protected async load(context: RunContext): Promise<void> {
    this.root = this.createNode(0).page;
    await context.forEach(`Building the ${this.layout.name}`, this.relation.size, (id) => this.insert(id));
  }

  /** The node on a page, to change. */
  protected edit(page: number): TreeNode {
    return this.pages.edit(page | 0);
  }

  /** An empty node, to change. */
  protected createNode(level: number): TreeNode {
    return this.pages.allocate(level);
  }

  protected freeNode(page: number): void {
    this.pages.free(page | 0);
  }

  /** Closes the gap with the last entry. */
  protected removeEntry({ page, slot }: PathStep): TreeNode {
    const node = this.edit(page);
    const width = this.width(node.level);
    node.count--;
    node.values.copyWithin(slot * width, node.count * width, (node.count + 1) * width);
    return node;
  }

  /** Puts an empty root above the present one. */
  protected growRoot(): TreeNode {
    const root = this.createNode(this.height++);
    this.root = root.page;
    return root;
  }

  /** Removes every root that has only one child. */
  protected shrinkRoot(): void {
    for (let node = this.node(this.root); node.level > 0 && node.count === 1; node = this.node(this.root)) {
      const child = node.values[0];
      this.freeNode(this.root);
      this.root = child;
      this.height--;
    }
  }

  /** The way from the root to an object's entry, through the directory entries that may hold it. */
  protected pathTo(id: number, mayHold: (values: Float64Array, at: number, level: number) => boolean): PathStep[] {
    const key = this.relation.keys[id];
    const path = [{ page: this.root, slot: -1 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { level, count, values } = this.node(step.page);
      const width = this.width(level);
      const matches = (at: number): boolean => (level === 0 ? values[at] === key : mayHold(values, at, level));
      do step.slot++;
      while (step.slot < count && !matches(step.slot * width));
      if (step.slot === count) path.pop();
      else if (level === 0) return path;
      else path.push({ page: values[step.slot * width], slot: -1 });
    }
    throw new KddError('KDD_PLUGIN', `The ${this.layout.name} cannot find object ${key}, which it holds.`, {
      remedy: 'Check that the distance has the properties that it declares.',
    });
  }

  private async reopen(fileName: string, context: RunContext): Promise<boolean> {
    const { openIndexFile } = await import('./disk/open-index-file.js');
    const { options, layout, pageSize, relation } = this;
    const identity = { tree: layout.name, distance: layout.distance ?? '', pageSize };
    const request = { ...identity, file: fileName, rebuild: options.rebuild, ownData: ownData.get(options) };
    const { file, state } = await openIndexFile(request, { ...context, relation });
    this.file = file;
    this.pages = new PageCache(file, pageSize, this.cacheSize);
    if (!state) return false;
    ({ root: this.root, height: this.height } = state);
    this.pages.allocation = { pageCount: state.pageCount, firstFree: state.firstFree };
    return true;
  }

  private commit(): void {
    if (!this.file) return;
    this.pages.flush();
    this.file.commit({ root: this.root, height: this.height, ...this.pages.allocation }, this.relation);
  }
}
