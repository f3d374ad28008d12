import * as z from 'zod';
import { isComponent, type AnyFactory, type Component, type ComponentKind } from './component.js';

/** One setting of a component. Its type, validation, flag and help all come from this declaration. */
export interface Option<Schema extends z.ZodType = z.ZodType> {
  /** The command-line name, without its dash: `kmeans.k`. */
  readonly flag: string;
  readonly schema: Schema;
  readonly help: string;
  /** Other spellings of the flag. */
  readonly aliases: readonly string[];
  /** @internal Present if the value is itself a component, or a list of them. */
  readonly choice?: ComponentChoice;
}

/** What a component-valued option accepts. */
export interface ComponentChoice {
  readonly kind: ComponentKind;
  readonly many: boolean;
  /** What is used when the user names nothing. Its own options can still be given. */
  readonly fallback: readonly AnyFactory[];
  /** Options of the chosen component that a command line is not asked for, with their values. */
  readonly preset?: Readonly<Record<string, unknown>>;
}

/** A component's options, by their names in a program. */
export type Options = Readonly<Record<string, Option>>;

/** The options as a component receives them: checked, with the defaults filled in. */
export type OptionValues<O extends Options> = { readonly [Key in keyof O]: z.output<O[Key]['schema']> };

/** The options as a program passes them: those with a default may be left out. */
export type OptionInput<O extends Options> = {
  readonly [Key in keyof O as undefined extends z.input<O[Key]['schema']> ? never : Key]: z.input<O[Key]['schema']>;
} & {
  readonly [Key in keyof O as undefined extends z.input<O[Key]['schema']> ? Key : never]?: z.input<O[Key]['schema']>;
};

/** What an option may have besides its flag, type and help. */
export interface OptionExtras {
  /** Other spellings of the flag. */
  readonly aliases?: readonly string[];
}

/**
 * Declares an option. The schema's `.default()` or `.optional()` says what happens when it is not given. A function in
 * its place is called when the schema is first needed.
 */
export function option<Schema extends z.ZodType>(
  flag: string,
  schema: Schema | (() => Schema),
  help: string,
  { aliases = [] }: OptionExtras = {},
): Option<Schema> {
  return {
    flag,
    get schema(): Schema {
      if (typeof schema === 'function') schema = schema();
      return schema;
    },
    help,
    aliases,
  };
}

/** The declaration of an option whose value is a component. */
export interface ComponentOptionSpec<C extends Component> extends OptionExtras {
  readonly kind: ComponentKind<C>;
  /**
   * Options of the chosen component that its owner overrules, with stand-in values. A command line is not asked for them.
   * @internal
   */
  readonly preset?: Readonly<Record<string, unknown>>;
  readonly help: string;
}

/** A component that can be configured without any option. */
export type DefaultFactory<C extends Component> = AnyFactory & (() => C);

/** Declares an option whose value is one component: with a `default`, `optional`, or else required. */
export function componentOption<C extends Component>(
  flag: string,
  spec: ComponentOptionSpec<C> & { readonly default: DefaultFactory<NoInfer<C>> },
): Option<z.ZodType<C, C | undefined>>;
/** Declares an option whose value is one component, or none. */
export function componentOption<C extends Component>(
  flag: string,
  spec: ComponentOptionSpec<C> & { readonly optional: true },
): Option<z.ZodType<C | undefined, C | undefined>>;
/** Declares an option whose value is one component, which must be given; a command line may have one `preselected`. */
export function componentOption<C extends Component>(
  flag: string,
  spec: ComponentOptionSpec<C> & { readonly preselected?: AnyFactory },
): Option<z.ZodType<C, C>>;
export function componentOption(
  flag: string,
  spec: ComponentOptionSpec<Component> & {
    readonly default?: DefaultFactory<Component>;
    readonly optional?: true;
    readonly preselected?: AnyFactory;
  },
): Option {
  const { kind, default: fallback } = spec;
  const schema = (): z.ZodType => {
    const one = componentSchema(kind);
    return fallback ? one.default(() => fallback()) : spec.optional ? one.optional() : one;
  };
  const choice = {
    kind,
    many: false,
    preset: spec.preset,
    fallback: [fallback ?? spec.preselected].filter((factory) => factory !== undefined),
  };
  return Object.assign(option(flag, schema, spec.help, spec), { choice });
}

/** Declares an option whose value is a list of components, of which there must be one at least. */
export function componentListOption<C extends Component>(
  flag: string,
  spec: ComponentOptionSpec<C> & { readonly required: true },
): Option<z.ZodType<readonly C[], readonly C[]>>;
/** Declares an option whose value is a list of components: the `default` ones, or none, unless it is given. */
export function componentListOption<C extends Component>(
  flag: string,
  spec: ComponentOptionSpec<C> & { readonly default?: readonly DefaultFactory<NoInfer<C>>[] },
): Option<z.ZodType<readonly C[], readonly C[] | undefined>>;
export function componentListOption(
  flag: string,
  spec: ComponentOptionSpec<Component> & {
    readonly default?: readonly DefaultFactory<Component>[];
    readonly required?: true;
  },
): Option {
  const { kind, default: fallback = [] } = spec;
  const schema = (): z.ZodType => {
    const list = z.array(componentSchema(kind));
    return spec.required ? list.min(1) : list.default(() => fallback.map((create) => create()));
  };
  const choice = { kind, many: true, fallback, preset: spec.preset };
  return Object.assign(option(flag, schema, spec.help, spec), { choice });
}

function componentSchema(kind: ComponentKind): z.ZodType<Component, Component> {
  return z.custom<Component>((value) => isComponent(value) && value.definition.kind.name === kind.name, {
    error: ({ input }) =>
      `must be a configured ${kind.name}${typeof input === 'function' ? ': call the component, with () if it needs no options' : ''}`,
  });
}
