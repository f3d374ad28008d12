import { inputError, listSome, plural, type RunContext } from '@kdd/core';
import type { AnyFactory } from '@kdd/parameters';
import type {
  Index,
  IndexedObjects,
  PageStatistics,
  QueryKind,
  QueryRequest,
  RelationChange,
} from './index-contract.js';
import { bestProposal, type IndexFactory } from './index-kind.js';

/** One built index's name and page traffic, which is 0 for an index without pages. */
export interface IndexStatistics extends PageStatistics {
  readonly name: string;
}

/** An index as it stands for one relation. An update or a rebuild makes a new one of these. */
export class BuiltIndex {
  retired = false;

  constructor(
    readonly factory: IndexFactory,
    readonly index: Index,
    readonly relation: IndexedObjects,
  ) {}

  get name(): string {
    return this.factory.definition.name;
  }

  /** An index that has moved on would answer with ids that mean other objects. */
  assertCurrent(): void {
    if (!this.retired) return;
    throw inputError(`The database was changed or closed while its index ${this.name} was in use.`, {
      remedy: 'Let a run end before changing its database, and open queries again after a change.',
    });
  }
}

export const KIND_NAMES: Readonly<Record<QueryKind, string>> = {
  distance: 'distance',
  range: 'range',
  knn: 'kNN',
  reverseKnn: 'reverse kNN',
  spanningTree: 'spanning tree',
};

const NO_PAGES: PageStatistics = { logicalPageAccesses: 0, physicalReads: 0, physicalWrites: 0 };

/** A database's indexes. They catch up with its changes when they are next needed. */
export class IndexSet {
  /** The time spent building and updating. */
  milliseconds = 0;
  /** The keys of the database's present relation. Earlier relations get no index. */
  latest?: Uint32Array;
  private built: BuiltIndex[] = [];
  private lastBidding?: { readonly keys: Uint32Array; readonly question: string; readonly best?: IndexFactory };
  private mayWarnOfNamed = true;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly named: readonly IndexFactory[] = [],
    private readonly automatic: readonly AnyFactory[] = [],
  ) {}

  /** Builds or updates the indexes that the user named. */
  prepare(relation: IndexedObjects, context: RunContext): Promise<void> {
    return this.inTurn(() => this.catchUp(relation, context));
  }

  /** A named index that serves the request, else the automatic one that pays best, else any that is there. */
  choose(relation: IndexedObjects, request: QueryRequest, context: RunContext): Promise<BuiltIndex | undefined> {
    return this.inTurn(async () => {
      if (relation.keys !== this.latest || relation.size === 0) return undefined;
      await this.catchUp(relation, context);
      const spans = request.kind === 'spanningTree';
      const serving = this.built.filter(({ index }) => (!spans || index.spanningTree) && index.serves(request));
      const named = this.named.flatMap((factory) => serving.filter((built) => built.factory === factory)).at(0);
      this.noteUseOfNamed(named, request, context);
      if (named) return named;
      const best = this.bestAutomatic(relation, request);
      // Where a tree prunes badly, its many rounds of searches take longer than Prim's one pass over the pairs.
      if (!best) return spans ? undefined : serving.at(0);
      const built =
        serving.find(({ name }) => name === best.definition.name) ?? (await this.build(best, relation, context));
      return built.index.serves(request) ? built : serving.at(0);
    });
  }

  statistics(): IndexStatistics[] {
    return this.built.map(({ name, index }) => ({ name, ...(index.statistics?.() ?? NO_PAGES) }));
  }

  resetStatistics(): void {
    for (const { index } of this.built) index.resetStatistics?.();
  }

  /** Closes every index, also if one fails to. Those that can follow the last changes do, so that files are current. */
  close(relation: IndexedObjects, context: RunContext): Promise<void> {
    return this.inTurn(async () => {
      const failures: unknown[] = [];
      const note = (error: unknown): void => void failures.push(error);
      await this.followChanges(relation, context).catch(note);
      for (const built of this.built) await this.drop(built).catch(note);
      if (failures.length > 0) throw failures[0];
    });
  }

  /** An offer may take a look at the data, so a run of like queries asks again only when their number has doubled. */
  private bestAutomatic(relation: IndexedObjects, request: QueryRequest): IndexFactory | undefined {
    const { kind, distance, k, radius, bulk, queries } = request;
    // Building costs a scan at least.
    if (queries <= 1 && relation.size > 1) return undefined;
    // A second pass over all objects stays with the index of the first.
    const question = [kind, distance.key, k, radius, bulk || Math.floor(Math.log2(queries))].join();
    if (this.lastBidding?.keys !== relation.keys || this.lastBidding.question !== question) {
      const best = bestProposal(this.automatic, relation, request)?.factory;
      this.lastBidding = { keys: relation.keys, question, best };
    }
    return this.lastBidding.best;
  }

  /** Who names an index expects it to be used, and would otherwise time a run without it. */
  private noteUseOfNamed(used: BuiltIndex | undefined, { kind, distance }: QueryRequest, { warn }: RunContext): void {
    if (!used && (kind === 'distance' || this.named.length === 0)) return;
    if (!used && this.mayWarnOfNamed) {
      const names = listSome(this.named.map(({ definition }) => definition.name));
      warn(
        `${names} cannot serve these ${KIND_NAMES[kind]} queries under ${distance.definition.name}, so they are ` +
          "answered another way. Check that the index's own options, such as its distance, fit the query.",
      );
    }
    this.mayWarnOfNamed = false;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async catchUp(relation: IndexedObjects, context: RunContext): Promise<void> {
    await this.followChanges(relation, context);
    for (const factory of relation.size === 0 ? [] : this.named) {
      if (!this.built.some((built) => built.factory === factory)) await this.build(factory, relation, context);
    }
  }

  private async followChanges(relation: IndexedObjects, context: RunContext): Promise<void> {
    for (const built of this.built.filter((each) => each.relation.keys !== relation.keys)) {
      const { factory, index } = built;
      if (!index.update) {
        await this.drop(built);
        continue;
      }
      built.retired = true;
      try {
        await this.timed(async () => index.update?.(changeBetween(built.relation, relation), context));
      } catch (error) {
        // Half of a change may have been applied.
        await this.drop(built);
        throw error;
      }
      this.built = this.built.map((each) => (each === built ? new BuiltIndex(factory, index, relation) : each));
    }
  }

  private async build(factory: IndexFactory, relation: IndexedObjects, context: RunContext): Promise<BuiltIndex> {
    const built = new BuiltIndex(factory, await this.timed(() => factory.build({ ...context, relation })), relation);
    context.debug(`The index ${built.name} is ready, on ${plural(relation.size, 'object')}.`);
    this.built = [...this.built, built];
    return built;
  }

  private async drop(built: BuiltIndex): Promise<void> {
    built.retired = true;
    this.built = this.built.filter((each) => each !== built);
    await built.index.close?.();
  }

  private async timed<T>(work: () => Promise<T>): Promise<T> {
    const started = performance.now();
    try {
      return await work();
    } finally {
      this.milliseconds += performance.now() - started;
    }
  }
}

function changeBetween(before: IndexedObjects, after: IndexedObjects): RelationChange {
  const deleted: number[] = [];
  let kept = 0;
  for (let id = 0; id < before.size; id++) {
    if (after.keys[kept] === before.keys[id]) kept++;
    else deleted.push(id);
  }
  return { before, after, deleted, inserted: Array.from({ length: after.size - kept }, (_, i) => kept + i) };
}
