import { isKddError, quote } from '@kdd/core';
import type { Argument } from './arguments.js';
import { findComponent, type Catalog } from './catalog.js';
import { configure, type AnyFactory, type Component, type Definition } from './component.js';
import type { ComponentChoice, Option, Options } from './option.js';
import type { ParameterProblem } from './parameter-error.js';
import { checkValue } from './validation.js';
import { describeValues } from './value-shape.js';
import { isSwitch, readSweep, readValue } from './value-text.js';

const FAILED = Symbol('failed');

/** A numeric option that was given several values. */
export interface Axis {
  readonly argument: Argument;
  readonly flag: string;
  readonly values: readonly number[];
  /** The outermost component that it is part of; absent for an option of the top level. */
  readonly owner?: Root;
}

/** A component of the top level: the option that names it, and its position in that list. */
interface Root {
  readonly option: Option;
  readonly position: number;
}

/** One pass over a tree of components, in which each takes the first unused occurrence of each of its options. */
export class Assembly {
  readonly problems: ParameterProblem[] = [];
  /** The components met, in order. */
  readonly chosen: Definition[] = [];
  /** The options that they asked for. */
  readonly asked: Option[] = [];
  /** Those of the components that an argument chose. */
  readonly broughtBy = new Map<Argument, readonly Option[]>();
  /** Kinds of which a component is missing or was not found, so that its options are unknown. */
  readonly unresolvedKinds = new Set<string>();
  readonly unused: Set<Argument>;
  /** The pass goes on with the first value of each. */
  readonly axes: Axis[] = [];
  private root?: Root;

  /** `flagOf` gives the full flag that an argument stands for, as far as that is known. */
  constructor(
    private readonly catalog: Catalog,
    given: readonly Argument[],
    private readonly flagOf: ReadonlyMap<Argument, string>,
  ) {
    this.unused = new Set(given);
  }

  /** The typed values of a set of options, without defaults; `undefined` if any of them is at fault. */
  readOptions(options: Options, owner?: Definition): Record<string, unknown> | undefined {
    const entries = Object.entries(options).map(([key, option]) => [key, this.readOption(option, owner)] as const);
    return entries.some(([, value]) => value === FAILED) ? undefined : Object.fromEntries(entries);
  }

  private readOption(option: Option, owner?: Definition): unknown {
    const askedBefore = this.asked.some(({ flag }) => flag === option.flag);
    this.asked.push(option);
    const argument = this.take(option);
    if (argument?.words.length === 0 && !isSwitch(option)) {
      return this.fail(option, `-${option.flag} needs a value: ${describeValues(option)}.`);
    }
    const value = option.choice
      ? this.readComponents(option, option.choice, argument)
      : argument && this.readPlain(option, argument);
    if (value === FAILED) return FAILED;
    const { fault } = checkValue(option, value);
    if (fault === undefined) return value;
    if (argument) return this.fail(option, `-${option.flag} ${fault}, not ${quote(argument.words.join(' '))}.`);
    if (option.choice) this.unresolvedKinds.add(option.choice.kind.name);
    const repeat = askedBefore ? ' Each component needs its own, so give the option again.' : '';
    const subject = owner ? `${owner.name}: ` : '';
    return this.fail(option, `${subject}-${option.flag} ${fault}. ${option.help}${repeat}`);
  }

  private take({ flag, aliases }: Option): Argument | undefined {
    for (const argument of this.unused) {
      const meant = this.flagOf.get(argument) ?? argument.name;
      if (meant !== flag && !aliases.includes(meant)) continue;
      this.unused.delete(argument);
      return argument;
    }
    return undefined;
  }

  private readPlain(option: Option, argument: Argument): unknown {
    const { words } = argument;
    const values = readSweep(option, words);
    if (typeof values === 'string') return this.fail(option, `-${option.flag} ${quote(words[0])}: ${values}.`);
    if (values) {
      this.axes.push({ argument, flag: option.flag, values, owner: this.root });
      return values.find((value) => checkValue(option, value).fault !== undefined) ?? values[0];
    }
    const value = readValue(option, words);
    if (value !== undefined) return value;
    const remedy = 'Put a value with spaces in quotes, and a dash before an option.';
    return this.fail(option, `-${option.flag} takes one value, but ${quote(words[1])} follows it. ${remedy}`);
  }

  private readComponents(
    option: Option,
    { kind, many, fallback, preset }: ComponentChoice,
    argument?: Argument,
  ): unknown {
    const names = argument?.words.flatMap((word) => word.split(',')).filter((name) => name.trim() !== '');
    if (names && !many && names.length !== 1) {
      this.unresolvedKinds.add(kind.name);
      return this.fail(option, `-${option.flag} takes exactly one ${kind.name}.`);
    }
    const factories = names?.map((name) => findComponent(this.catalog, name, kind.name)) ?? fallback;
    const outer = this.root;
    const firstAsked = this.asked.length;
    const components = factories.map((factory, position) => {
      this.root = outer ?? { option, position };
      if (typeof factory !== 'string') return this.build(factory, preset);
      this.unresolvedKinds.add(kind.name);
      return this.fail(option, `-${option.flag}: ${factory}`);
    });
    this.root = outer;
    if (argument) this.broughtBy.set(argument, this.asked.slice(firstAsked));
    if (components.includes(FAILED)) return FAILED;
    if (!names && components.length === 0) return undefined;
    return many ? components : components[0];
  }

  private build(factory: AnyFactory, preset: ComponentChoice['preset'] = {}): Component | typeof FAILED {
    this.chosen.push(factory.definition);
    const { options } = factory.definition;
    const asked = Object.entries(options).filter(([key]) => !(key in preset));
    const given = Object.entries(preset).filter(([key]) => key in options);
    const values = this.readOptions(Object.fromEntries(asked), factory.definition);
    if (!values) return FAILED;
    try {
      return configure(factory, { ...values, ...Object.fromEntries(given) });
    } catch (error) {
      if (!isKddError(error) || error.code !== 'KDD_PARAMETER') throw error;
      this.problems.push({ message: error.message });
      return FAILED;
    }
  }

  private fail({ flag }: Option, message: string): typeof FAILED {
    this.problems.push({ flag, message });
    return FAILED;
  }
}
