import { findComponent, matchComponents, ParameterError, Parameterizer } from '@kdd/parameters';
import type { Command } from '../command.js';
import { componentLines } from '../help.js';

export const describeCommand: Command = {
  usage: 'describe <name>',
  summary: 'Shows what a component does, and its options.',
  options: {},
  run({ positionals: { name = '' }, given, registry, terminal }) {
    new Parameterizer(registry).parse({}, given);
    const found = findComponent(registry, name);
    const matches = matchComponents(name, registry.list());
    if (typeof found === 'string' && matches.length === 0) throw new ParameterError([{ message: found }]);
    return terminal.print(
      matches
        .map(({ definition }) => componentLines(definition).join('\n'))
        .join('\n\n')
        .split('\n'),
    );
  },
};
