import { KddError } from '@kdd/core';

/** One thing that is wrong with the options. */
export interface ParameterProblem {
  /** The option at fault, as it is spelt on the command line without its dash. */
  readonly flag?: string;
  readonly message: string;
}

/** Everything that is wrong with a set of options, at once. Its code is `KDD_PARAMETER`. */
export class ParameterError extends KddError {
  override readonly name: string = 'ParameterError';

  constructor(readonly problems: readonly ParameterProblem[]) {
    super('KDD_PARAMETER', problems.map(({ message }) => message).join('\n'));
  }
}
