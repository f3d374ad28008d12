import { quote } from '@kdd/core';
import { didYouMean, ParameterError, Parameterizer, type Definition } from '@kdd/parameters';
import type { Command } from '../command.js';
import { wrap } from '../help.js';

export const listCommand: Command = {
  usage: 'list [kind]',
  summary: 'Lists the components, or those of a kind or family: filter, outlier.',
  options: {},
  run({ positionals, given, registry, terminal }) {
    new Parameterizer(registry).parse({}, given);
    const all = registry.list().map(({ definition }) => definition);
    const shown = positionals.kind === undefined ? all : chosenBy(positionals.kind, all);
    const lines = kindsOf(shown).flatMap((kind) => [
      `${kind}:`,
      ...shown
        .filter((each) => each.kind.name === kind)
        .flatMap(({ name, summary }) => [`  ${name}`, ...wrap(summary, 6)]),
      '',
    ]);
    return terminal.print([...lines, '"kdd describe NAME" shows the options of one. The end of a name will do.']);
  },
};

const kindsOf = (definitions: readonly Definition[]): string[] => [
  ...new Set(definitions.map(({ kind }) => kind.name)),
];

/** Those of a kind or else of a family, which is a part of their names: `outlier`, `kmeans`. */
function chosenBy(typed: string, all: readonly Definition[]): Definition[] {
  const isMeant = (name: string): boolean => [name, `${name}s`, `${name}es`].includes(typed.toLowerCase());
  const ofKind = all.filter(({ kind }) => isMeant(kind.name));
  const found = ofKind.length > 0 ? ofKind : all.filter(({ name }) => name.split('.').slice(0, -1).some(isMeant));
  if (found.length > 0) return found;
  const kinds = kindsOf(all);
  const message = `There is no kind ${quote(typed)}.${didYouMean(typed, kinds)} The kinds are ${kinds.join(', ')}.`;
  throw new ParameterError([{ message }]);
}
