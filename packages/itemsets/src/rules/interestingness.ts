import { defineComponent } from '@kdd/parameters';
import type {
  Component,
  ComponentInfo,
  ComponentKind,
  Factory,
  NoOptions,
  Options,
  OptionValues,
} from '@kdd/parameters';

/** The numbers of transactions that a rule is judged by. */
export interface RuleCounts {
  /** All of them. */
  readonly transactions: number;
  /** Those that hold both sides. */
  readonly support: number;
  readonly antecedentSupport: number;
  readonly consequentSupport: number;
}

/** A configured measure of how interesting an association rule is. Higher is stronger. */
export interface Interestingness extends Component {
  readonly fallsWithConsequent: boolean;
  measure(counts: RuleCounts): number;
}

/** What `defineInterestingness` takes. */
export interface InterestingnessSpec<O extends Options> extends ComponentInfo<O> {
  /** True if moving an item from the antecedent to the consequent never raises the measure. The search then prunes. */
  readonly fallsWithConsequent?: boolean;
  measure(options: OptionValues<O>, counts: RuleCounts): number;
}

export const interestingnessKind: ComponentKind<Interestingness> = {
  name: 'interestingness',
  packages: ['elki.itemsetmining.associationrules.interest'],
};

/** Defines a measure for `-associationrules.interestingness`. */
export function defineInterestingness<O extends Options = NoOptions>(
  spec: InterestingnessSpec<O>,
): Factory<O, Interestingness> {
  return defineComponent(interestingnessKind, spec, (options) => ({
    fallsWithConsequent: spec.fallsWithConsequent ?? false,
    measure: (counts: RuleCounts) => spec.measure(options, counts),
  }));
}
