import { existsSync } from 'node:fs';
import { quote } from '@kdd/core';
import { didYouMean, isRequired, matchComponents, ParameterError, shellCommand, type Catalog } from '@kdd/parameters';
import type { Argv } from 'yargs';
import type { Command, Invocation } from './command.js';

export const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

const positionalsOf = ({ usage }: Command): string[] => usage.match(/(?<=[<[])\w+/g) ?? [];

/** yargs, with every word left as it was typed. It is loaded on demand, since most runs name no command. */
export async function createYargs(words: readonly string[]): Promise<Argv> {
  const { default: yargs } = await import('yargs');
  return yargs([...words])
    .scriptName('kdd')
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'short-option-groups': false })
    .help(false)
    .version(false)
    .exitProcess(false);
}

/** Runs the command that the leading words call for. The options bypass yargs, which would lose their order. */
export async function dispatch(
  words: readonly string[],
  commands: readonly Command[],
  invocation: Omit<Invocation, 'positionals'>,
): Promise<void> {
  const called = findCommand(words[0], commands, invocation.registry);
  const taken = positionalsOf(called).length;
  const surplus = taken > 0 && words.length > taken + 1 ? ' Put a name with spaces in quotes.' : '';
  const parser = (await createYargs(words)).strict().fail((_message: string, error?: Error) => {
    throw error ?? new ParameterError([{ message: `Usage: ${synopsisOf(called)}\n${called.summary}${surplus}` }]);
  });
  for (const command of commands) {
    const names = positionalsOf(command);
    parser.command(
      command.usage,
      command.summary,
      // Without `nargs`, yargs drops a positional that is just "-".
      (builder) => names.reduce((declared, name) => declared.string(name).nargs(name, 1), builder),
      (parsed) => {
        const positionals = Object.fromEntries(names.map((name) => [name, parsed[name] as string | undefined]));
        return command.run({ ...invocation, positionals });
      },
    );
  }
  await parser.parseAsync();
}

export function findCommand(word: string, commands: readonly Command[], catalog: Catalog): Command {
  const command = commands.find((candidate) => nameOf(candidate) === word);
  if (command) return command;
  throw new ParameterError([{ message: `There is no command ${quote(word)}.${hintOn(word, commands, catalog)}` }]);
}

function hintOn(word: string, commands: readonly Command[], catalog: Catalog): string {
  if (existsSync(word)) return ` To read it, write ${shellCommand(['-dbc.in', word])}.`;
  if (word === 'version') return ' Write kdd --version.';
  if (matchComponents(word, catalog.list('algorithm')).length > 0) {
    return ` To run it, write: kdd -in FILE -algorithm ${word}`;
  }
  return (
    didYouMean(word, commands.map(nameOf)) ||
    ' A run needs none: kdd -in FILE -algorithm NAME. "kdd -h" lists the commands.'
  );
}

/** The usage, with the options that must be given. */
export function synopsisOf({ usage, options }: Command): string {
  const needed = Object.values(options).filter(isRequired);
  const reads = 'connection' in options && !usage.includes('[file]');
  const flags = [...needed.map(({ flag }) => `-${flag} ${flag.toUpperCase()}`), ...(reads ? ['-in FILE'] : [])];
  return ['kdd', usage, ...flags, '[options]'].join(' ');
}
