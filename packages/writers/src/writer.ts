import type { RunContext } from '@kdd/core';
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
import type { Report } from './report.js';

/** What a writer writes, and with. */
export interface WriterContext extends RunContext {
  readonly report: Report;
  /** The task's input files, which no output may replace. */
  readonly inputFiles: readonly string[];
}

/** A configured writer. */
export interface Writer extends Component {
  /** The files and folders that it will write. The task checks them before it reads any data. */
  readonly targets: readonly string[];
  write(context: WriterContext): Promise<void>;
}

/** What `defineWriter` takes. */
export interface WriterSpec<O extends Options> extends ComponentInfo<O> {
  /** The files and folders that it will write. The task checks them before it reads any data. */
  targets?(options: OptionValues<O>): readonly (string | undefined)[];
  write(options: OptionValues<O>, context: WriterContext): void | Promise<void>;
}

export const writerKind: ComponentKind<Writer> = {
  name: 'writer',
  packages: ['elki.result', 'de.lmu.ifi.dbs.elki.result'],
};

/** Defines a writer. Calling the result with options configures it. */
export function defineWriter<O extends Options = NoOptions>(spec: WriterSpec<O>): Factory<O, Writer> {
  return defineComponent(writerKind, spec, (options) => ({
    targets: spec.targets?.(options).filter((target) => target !== undefined) ?? [],
    write: async (context: WriterContext) => spec.write(options, context),
  }));
}
