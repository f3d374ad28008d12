import type { OptionInput, Options, OptionValues } from './option.js';
import { ParameterError } from './parameter-error.js';
import { checkOptions } from './validation.js';

/** A family of interchangeable components: algorithms, filters, linkages. */
export interface ComponentKind<C extends Component = Component> {
  readonly name: string;
  /** Prefixes that may stand before a component's name: ELKI's packages for this kind. */
  readonly packages?: readonly string[];
  /** Never set. It carries the type of the kind's components. */
  readonly componentType?: C;
}

/** What every component says about itself. */
export interface ComponentInfo<O extends Options = Options> {
  /** A dotted name, unique within its kind: `clustering.kmeans.Ellipsoidal`. */
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  /** More that a user needs to know: conventions, policies, common mistakes. */
  readonly description?: string;
  /** The paper that the method comes from. */
  readonly reference?: string;
  /** What it costs in time and memory. */
  readonly cost?: string;
  /** Short names, and names from earlier versions of ELKI. */
  readonly aliases?: readonly string[];
  readonly options?: O;
  /** Checks options against each other, and returns what is wrong, if anything. */
  check?(options: OptionValues<O>): string | undefined;
}

/** A component as the registry lists it. */
export interface Definition extends ComponentInfo {
  readonly kind: ComponentKind;
  readonly options: Options;
}

/** A definition with its options filled in. Each kind adds its own methods. */
export interface Component {
  readonly definition: Definition;
  readonly options: Readonly<Record<string, unknown>>;
  /** @internal In a sweep, the values that set it apart from the others. */
  readonly swept?: Readonly<Record<string, number>>;
}

/** A component of any kind and options, not yet configured. */
export interface AnyFactory {
  (options: never): Component;
  readonly definition: Definition;
}

/** Call it with options to get a configured component. That is cheap: work starts when a task runs. */
export type Factory<O extends Options, C extends Component> = {
  readonly definition: Definition;
} & (object extends OptionInput<O> ? (options?: OptionInput<O>) => C : (options: OptionInput<O>) => C);

/** The options of a component that has none. */
export type NoOptions = Readonly<Record<never, never>>;

/** Defines a component of any kind. `create` turns checked options into the kind's methods, which can later ask for `self`. */
export function defineComponent<C extends Component, O extends Options = NoOptions>(
  kind: ComponentKind<C>,
  info: ComponentInfo<O>,
  create: (options: OptionValues<O>, self: () => C) => Omit<C, keyof Component>,
): Factory<O, C> {
  const { name, summary, description, reference, cost, aliases, options = {} } = info;
  const definition: Definition = { kind, name, summary, description, reference, cost, aliases, options };
  const factory = (input: object = {}): C => {
    const values = checkOptions(name, options, input) as OptionValues<O>;
    const conflict = info.check?.(values);
    if (conflict !== undefined) throw new ParameterError([{ message: `${name}: ${conflict}` }]);
    const component: C = { ...create(values, () => component), definition, options: values } as unknown as C;
    return component;
  };
  return Object.assign(factory, { definition });
}

export function isComponent(value: unknown): value is Component {
  return typeof value === 'object' && value !== null && 'definition' in value && 'options' in value;
}

/** Configures a component whose options are only known at run time. */
export function configure(factory: AnyFactory, options: Readonly<Record<string, unknown>>): Component {
  return factory(options as never);
}
