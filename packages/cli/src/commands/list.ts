import { quote } from '@kdd/core';
import { didYouMean, ParameterError, Parameterizer } from '@kdd/parameters';
import type { Command } from '../command.js';
import { wrap } from '../help.js';

export const listCommand: Command = {
  usage: 'list [kind]',
  summary: 'Lists the components, or those of one kind.',
  options: {},
  run({ positionals, given, registry, terminal }) {
    new Parameterizer(registry).parse({}, given);
    const kinds = [...new Set(registry.list().map(({ definition }) => definition.kind.name))];
    const lines = (positionals.kind === undefined ? kinds : [findKind(positionals.kind, kinds)]).flatMap((kind) => [
      `${kind}:`,
      ...registry.list(kind).flatMap(({ definition }) => [`  ${definition.name}`, ...wrap(definition.summary, 6)]),
      '',
    ]);
    return terminal.print([...lines, '"kdd describe NAME" shows the options of one.']);
  },
};

function findKind(typed: string, kinds: readonly string[]): string {
  const kind = kinds.find((name) => [name, `${name}s`, `${name}es`].includes(typed.toLowerCase()));
  if (kind !== undefined) return kind;
  const message = `There is no kind ${quote(typed)}.${didYouMean(typed, kinds)} The kinds are ${kinds.join(', ')}.`;
  throw new ParameterError([{ message }]);
}
