import type { Argument } from './arguments.js';
import { Assembly, type Axis } from './assembly.js';
import type { Catalog } from './catalog.js';
import type { Definition } from './component.js';
import { ambiguity, explainUnused, longDashes, optionsMeant } from './flags.js';
import type { Options, OptionValues } from './option.js';
import { ParameterError } from './parameter-error.js';
import { componentsIn } from './settings.js';
import { sweep } from './sweep.js';
import { checkOptions } from './validation.js';

/** Reads command lines in ELKI's manner into configured components. */
export class Parameterizer {
  constructor(private readonly catalog: Catalog) {}

  /** The values of `options`. Throws one {@link ParameterError} with everything that is wrong. */
  parse<O extends Options>(options: O, given: readonly Argument[]): OptionValues<O> {
    return this.read(options, given, () => false).values;
  }

  /**
   * Like `parse`, but a component in the list `key` becomes a sweep if a number of its own, or one of the `shared`
   * options of the top level, is given several values.
   */
  parseWithSweeps<O extends Options>(
    options: O,
    given: readonly Argument[],
    { key, shared }: { readonly key: keyof O; readonly shared: readonly string[] },
  ): OptionValues<O> {
    const allows = ({ owner, flag }: Axis): boolean => (owner ? owner.option === options[key] : shared.includes(flag));
    const { values, axes } = this.read(options, given, allows);
    const swept = componentsIn(values[key]).flatMap((component, position) => {
      const own = axes.filter(({ owner }) => !owner || owner.position === position);
      if (own.length === 0) return [component];
      const names = own.map(({ flag }, at) =>
        own.findIndex((axis) => axis.flag === flag) < at ? `${flag}#${at + 1}` : flag,
      );
      return sweep(Object.fromEntries(own.map((axis, at) => [names[at], axis.values])), (point) => {
        const fixed = new Map(
          own.map(({ argument }, at) => [argument, { ...argument, words: [String(point[names[at]])] }]),
        );
        const atPoint = this.read(
          options,
          given.map((argument) => fixed.get(argument) ?? argument),
          allows,
        );
        return componentsIn(atPoint.values[key])[position];
      });
    });
    return { ...values, [key]: swept };
  }

  private read<O extends Options>(
    options: O,
    given: readonly Argument[],
    allows: (axis: Axis) => boolean,
  ): { values: OptionValues<O>; axes: readonly Axis[] } {
    const { assembly, values, flagOf } = this.assemble(options, given);
    const problems = [
      ...[...assembly.unused].flatMap((argument) => explainUnused(argument, assembly, this.catalog)),
      ...[...flagOf.keys()]
        .filter((argument) => !assembly.unused.has(argument))
        .flatMap((argument) => ambiguity(argument, assembly)),
      ...assembly.problems,
      ...assembly.axes
        .filter((axis) => !allows(axis))
        .map(({ flag }) => ({ flag, message: `-${flag} takes one value: only an algorithm's options can be swept.` })),
    ];
    if (problems.length > 0) throw new ParameterError(longDashes(given) ?? problems);
    return { values: checkOptions('kdd', options, values) as OptionValues<O>, axes: assembly.axes };
  }

  /** The components that a command line chooses, defaults included, even if it is incomplete. */
  chosen(options: Options, given: readonly Argument[]): readonly Definition[] {
    return this.assemble(options, given).assembly.chosen;
  }

  /** A short flag can choose a component, which brings new flags, so assemble until no more of them resolve. */
  private assemble(
    options: Options,
    given: readonly Argument[],
  ): { assembly: Assembly; values?: Record<string, unknown>; flagOf: Map<Argument, string> } {
    const flagOf = new Map<Argument, string>();
    for (;;) {
      const assembly = new Assembly(this.catalog, given, flagOf);
      const values = assembly.readOptions(options);
      const resolved = [...assembly.unused]
        .filter((argument) => !flagOf.has(argument))
        .map((argument) => ({ argument, meant: optionsMeant(argument.name, assembly.asked) }))
        .filter(({ meant }) => meant.length === 1);
      if (resolved.length === 0) return { assembly, values, flagOf };
      // Choices go first: they can replace a default component, and with it the flags that the others may mean.
      const choices = resolved.filter(({ meant }) => meant[0].choice);
      for (const { argument, meant } of choices.length > 0 ? choices : resolved) flagOf.set(argument, meant[0].flag);
    }
  }
}
