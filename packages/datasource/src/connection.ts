import type { Bundle, RunContext } from '@kdd/core';
import {
  componentListOption,
  componentOption,
  defineComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Option,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import type * as z from 'zod';
import type { ReadingContext } from './expectations.js';
import { filterKind, type Filter, type FilteredBundle } from './filters/filter.js';
import { runPipeline } from './filters/pipeline.js';
import { TermVectors } from './filters/text/term-vectors.js';

/** Data that is located but not yet read. */
export interface Dataset {
  /** The files that will be read, so that no output replaces one. */
  readonly files?: readonly string[];
  /** True for a stream of batches, which are processed one after the other. Otherwise there is one bundle. */
  readonly streamed?: boolean;
  /** Reads each bundle when it is asked for, and keeps none. */
  bundles(): AsyncIterable<Bundle> | Iterable<Bundle>;
}

/** The phase whose progress counts the bytes of an input. */
export const READING_PHASE = 'Reading';

/** A configured connection. */
export interface Connection extends Component {
  open(context: RunContext): Promise<Dataset>;
  /** @internal */
  open(context: ReadingContext): Promise<Dataset>;
  /** @internal Takes one of the dataset's bundles through the connection's filters. */
  filter(bundle: Bundle, context: RunContext): Promise<FilteredBundle>;
}

/** What `defineConnection` takes. */
export interface ConnectionSpec<O extends Options> extends ComponentInfo<O> {
  open(options: OptionValues<O>, context: RunContext): Dataset | Promise<Dataset>;
}

export const connectionKind: ComponentKind<Connection> = {
  name: 'connection',
  packages: ['elki.datasource', 'de.lmu.ifi.dbs.elki.datasource'],
};

/** The options that every connection has. */
export type ConnectionOptions = {
  readonly filters: Option<z.ZodType<readonly Filter[], readonly Filter[] | undefined>>;
  readonly text: Option<z.ZodType<Filter, Filter | undefined>>;
};

const connectionOptions: ConnectionOptions = {
  filters: componentListOption('dbc.filter', { kind: filterKind, help: 'Filters, applied from left to right.' }),
  text: componentOption('dbc.vectorizer', {
    kind: filterKind,
    default: TermVectors,
    help: 'The filter that turns documents into vectors, before the others.',
  }),
};

/** Defines a connection. It gets the `filters` and `text` options without declaring them. */
export function defineConnection<O extends Options = NoOptions>(
  spec: ConnectionSpec<O>,
): Factory<O & ConnectionOptions, Connection> {
  const info = { ...spec, options: { ...spec.options, ...connectionOptions } as O & ConnectionOptions };
  return defineComponent<Connection, O & ConnectionOptions>(connectionKind, info, (options) => {
    const pipeline = options as OptionValues<ConnectionOptions>;
    return {
      open: async (context: ReadingContext) => spec.open(options, context),
      filter: (bundle: Bundle, context: RunContext) => runPipeline(bundle, pipeline, context),
    };
  });
}
