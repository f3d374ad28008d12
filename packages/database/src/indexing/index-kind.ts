import type { Column, RunContext } from '@kdd/core';
import {
  configure,
  defineComponent,
  type AnyFactory,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type OptionInput,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import { requireInput, type InputType } from '../input-type.js';
import type { Index, IndexedObjects, QueryRequest } from './index-contract.js';

/** What an index is built on, and with. */
export interface IndexContext<C extends Column = Column> extends RunContext {
  /** Never empty. */
  readonly relation: IndexedObjects<C>;
}

/** A configured index, not yet built. */
export interface IndexFactory extends Component {
  build(context: IndexContext): Promise<Index>;
}

/** An index's offer to serve a request for which the user has named none. */
export interface IndexOffer<O extends Options = Options> {
  /** A guess at how many times quicker than a scan the request is answered, building included. The highest above 1 wins. */
  readonly speedup: number;
  readonly options?: OptionInput<O>;
}

/** What `defineIndex` takes. */
export interface IndexSpec<O extends Options, C extends Column> extends ComponentInfo<O> {
  readonly input: InputType<C>;
  build(options: OptionValues<O>, context: IndexContext<C>): Index<NoInfer<C>> | Promise<Index<NoInfer<C>>>;
  /** Lets the database build this index unasked. Return nothing for a request that it would not serve. */
  automatic?(relation: IndexedObjects<C>, request: QueryRequest): IndexOffer<NoInfer<O>> | undefined;
  /**
   * Says that the built index has `spanningTree`, so that `automatic` is asked about that kind of query too.
   * @internal
   */
  readonly buildsSpanningTrees?: boolean;
}

export interface Proposal {
  readonly speedup: number;
  readonly factory: IndexFactory;
}

interface Proposer {
  readonly propose?: (relation: IndexedObjects, request: QueryRequest) => Proposal | undefined;
}

export const indexKind: ComponentKind<IndexFactory> = {
  name: 'index',
  packages: ['elki.index', 'de.lmu.ifi.dbs.elki.index'],
};

/** Defines an index. Calling the result with options configures it. */
export function defineIndex<C extends Column, O extends Options = NoOptions>(
  spec: IndexSpec<O, C>,
): Factory<O, IndexFactory> {
  const factory = defineComponent(indexKind, spec, (options) => ({
    async build(context: IndexContext) {
      requireInput(spec, context.relation, 'Choose another index, or leave out -db.index.');
      return spec.build(options, context as IndexContext<C>);
    },
  }));
  const propose: Proposer['propose'] = (relation, request) => {
    if (request.kind === 'spanningTree' && !spec.buildsSpanningTrees) return undefined;
    const offer = spec.input.accepts(relation.data) && spec.automatic?.(relation as IndexedObjects<C>, request);
    if (!offer || !(offer.speedup > 1)) return undefined;
    return { speedup: offer.speedup, factory: configure(factory, offer.options ?? {}) as IndexFactory };
  };
  return Object.assign(factory, { propose });
}

/** The index that promises most; the earlier of two that promise the same. Components of other kinds are passed over. */
export function bestProposal(
  candidates: readonly (AnyFactory & Proposer)[],
  relation: IndexedObjects,
  request: QueryRequest,
): Proposal | undefined {
  return candidates
    .flatMap((candidate) => candidate.propose?.(relation, request) ?? [])
    .sort((a, b) => b.speedup - a.speedup)
    .at(0);
}
