import { Parameterizer, splitArguments, type Catalog, type Definition } from '@kdd/parameters';
import type { Command } from '../command.js';
import { createYargs, nameOf } from '../dispatch.js';
import { runCommand } from './run.js';

/** What yargs' completion script calls `kdd` with, before the words typed so far. */
export const COMPLETION_REQUEST = '--get-yargs-completions';

export const completionCommand: Command = {
  usage: 'completion',
  summary: 'Prints a script that makes the Tab key work in bash or zsh.',
  options: {},
  async run() {
    (await createYargs([])).showCompletionScript();
  },
};

/** What the last word could become: a command, a flag of the chosen components, or a component's name. */
export function completionsOf(typed: readonly string[], commands: readonly Command[], catalog: Catalog): string[] {
  const current = typed.at(-1) ?? '';
  const before = splitArguments(typed.slice(0, -1));
  const chosen = new Parameterizer(catalog).chosen(runCommand.options, before);
  const options = [runCommand, ...chosen].flatMap((owner) => Object.values(owner.options));
  const last = before.at(-1);
  const kind = options.find(({ flag }) => flag === last?.name && last.words.length === 0)?.choice?.kind.name;
  const names =
    kind === undefined ? [] : catalog.list(kind).flatMap(({ definition }) => spellingsOf(definition, current));
  const candidates = current.startsWith('-')
    ? options.map(({ flag }) => `-${flag}`)
    : last
      ? names
      : commands.map(nameOf);
  return [...new Set(candidates)].filter((candidate) => candidate.startsWith(current));
}

/** The whole name and, once something is typed, the short ones. */
function spellingsOf({ name, aliases = [] }: Definition, typed: string): string[] {
  const last = name.slice(name.lastIndexOf('.') + 1);
  return typed === '' || typed.includes('.')
    ? [name]
    : [name, last, last.toLowerCase(), ...aliases.filter((alias) => /^[\w-]+$/.test(alias))];
}
