import { KddError, printable, type Bundle, type RunContext } from '@kdd/core';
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
import type * as z from 'zod';
import { requireRows } from './usable.js';

/** A configured filter. */
export interface Filter extends Component {
  /** True if it only picks, reorders or relabels rows. A saved model skips it, so that every new row gets an answer. */
  readonly selectsRows: boolean;
  fit(bundle: Bundle, context: RunContext): Promise<FittedFilter>;
  /** The fitted filter, from a `state` that was stored. A damaged one is refused. */
  restore(state: unknown): FittedFilter;
}

/** A filter with what it has learnt, ready for the rows that it learnt from or for new ones. */
export interface FittedFilter {
  readonly filter: Filter;
  /** Survives `JSON.stringify`. */
  readonly state: unknown;
  apply(bundle: Bundle, context: RunContext): Promise<Bundle>;
}

/** What `defineFilter` takes. */
export interface FilterSpec<O extends Options, State> extends ComponentInfo<O> {
  /** True if it only picks, reorders or relabels rows. */
  readonly selectsRows?: boolean;
  /** What `fit` returns. A stored state is checked against it. */
  readonly state?: z.ZodType<State>;
  /** Learns from the data. What it returns must survive `JSON.stringify`, so that a model can store it. */
  fit?(options: OptionValues<O>, context: RunContext & { readonly bundle: Bundle }): State | Promise<State>;
  /** Returns a new bundle and leaves the given one as it is. */
  apply(
    options: OptionValues<O>,
    context: RunContext & { readonly bundle: Bundle; readonly state: State },
  ): Bundle | Promise<Bundle>;
}

export const filterKind: ComponentKind<Filter> = {
  name: 'filter',
  packages: ['elki.datasource.filter', 'de.lmu.ifi.dbs.elki.datasource.filter'],
};

/** Defines a filter. Calling the result with options configures it. */
export function defineFilter<O extends Options = NoOptions, State = undefined>(
  spec: FilterSpec<O, State>,
): Factory<O, Filter> {
  return defineComponent(filterKind, spec, (options, self) => {
    const fitted = (state: unknown): FittedFilter => ({
      filter: self(),
      state,
      apply: async (bundle, context) => spec.apply(options, { ...context, bundle, state: state as State }),
    });
    return {
      selectsRows: spec.selectsRows ?? false,
      fit: async (bundle: Bundle, context: RunContext) => fitted(await spec.fit?.(options, { ...context, bundle })),
      restore: (state: unknown) => fitted(spec.state ? checkState(spec.name, spec.state, state) : state),
    };
  });
}

function checkState<State>(name: string, schema: z.ZodType<State>, state: unknown): State {
  const checked = schema.safeParse(state);
  if (checked.success) return checked.data;
  const [{ path, message }] = checked.error.issues;
  const fault = printable(path.length > 0 ? `${path.join('.')}: ${message}` : message);
  throw new KddError('KDD_STORAGE', `The stored state of ${name} is damaged (${fault}).`, {
    remedy: 'Fit and save the model again.',
  });
}

/** A bundle after its filters, with what each of them learnt. */
export interface FilteredBundle {
  readonly bundle: Bundle;
  readonly fitted: readonly FittedFilter[];
}

/** Fits and applies filters from left to right. */
export async function runFilters(
  bundle: Bundle,
  filters: readonly Filter[],
  context: RunContext,
): Promise<FilteredBundle> {
  const fitted: FittedFilter[] = [];
  for (const filter of filters) {
    requireRows(bundle);
    const step = await filter.fit(bundle, context);
    bundle = await step.apply(bundle, context);
    fitted.push(step);
  }
  return { bundle, fitted };
}
