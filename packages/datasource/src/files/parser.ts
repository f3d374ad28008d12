import type { Bundle, RunContext } from '@kdd/core';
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
import type { Input } from './input.js';

/** A configured parser. */
export interface Parser extends Component {
  parse(input: Input, context: RunContext): Promise<Bundle>;
}

/** What `defineParser` takes. */
export interface ParserSpec<O extends Options> extends ComponentInfo<O> {
  /** Files with these extensions, such as `['mtx']`, come to this parser unless the user names another. */
  readonly extensions?: readonly string[];
  /** Reads one input. A missing value is NaN: the connection refuses, drops or imputes it, as the user chose. */
  parse(options: OptionValues<O>, context: RunContext & { readonly input: Input }): Bundle | Promise<Bundle>;
}

export const parserKind: ComponentKind<Parser> = {
  name: 'parser',
  packages: ['elki.datasource.parser', 'de.lmu.ifi.dbs.elki.datasource.parser'],
};

/** Defines a parser. Calling the result with options configures it. */
export function defineParser<O extends Options = NoOptions>(spec: ParserSpec<O>): Factory<O, Parser> {
  const factory = defineComponent(parserKind, spec, (options) => ({
    parse: async (input: Input, context: RunContext) => spec.parse(options, { ...context, input }),
  }));
  return Object.assign(factory, { extensions: spec.extensions });
}
