import { isKddError, KddError, messageOf } from '@kdd/core';
import { builtIns } from '@kdd/kdd';
import { matchComponents, splitArguments } from '@kdd/parameters';
import { projectPlugins, Registry } from '@kdd/task';
import { COMPLETION_REQUEST, completionsOf } from './commands/completion.js';
import { commands, runCommand } from './commands/index.js';
import { dispatch, findCommand, nameOf } from './dispatch.js';
import { componentLines } from './help.js';
import { loadPlugins, takePlugins } from './plugins.js';
import { Terminal } from './terminal.js';
import { overviewLines, usageLines } from './usage.js';

declare const KDD_VERSION: string;

const ELKI_APPLICATION = /(^|\.)KDDCLIApplication$/i;

/** Runs the `kdd` command and returns its exit status. */
export async function main(commandLine: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  const verbose = commandLine.some((word) => /^--?verbose$/.test(word));
  process.on('uncaughtException', (error) => {
    // Thrown from a timer, say. A command that listens for itself decides what follows.
    if (process.listenerCount('uncaughtException') === 1) process.exit(report(error, terminal, verbose));
  });
  try {
    await Promise.race([execute(commandLine, terminal), stalled()]);
    return terminal.interruption.status ?? 0;
  } catch (error) {
    return report(error, terminal, verbose);
  }
}

/** Rejects once Node has nothing left to do, which before a command's end means a promise that never settles. */
function stalled(): Promise<never> {
  const remedy = 'If a plugin takes part, check that each of its promises settles.';
  return new Promise((_, reject) => {
    process.once('beforeExit', () =>
      reject(new KddError('KDD_PLUGIN', 'The run waits for something that will never happen.', { remedy })),
    );
  });
}

async function execute(commandLine: readonly string[], terminal: Terminal): Promise<void> {
  if (commandLine[0] === COMPLETION_REQUEST) {
    return terminal.print(completionsOf(commandLine.slice(2), commands, new Registry([builtIns])));
  }
  const { requests, rest } = takePlugins(splitArguments(commandLine));
  if (rest.some(({ name }) => name === 'version')) return terminal.print([KDD_VERSION]);
  const words = rest.filter(({ name }) => name === '').flatMap((argument) => argument.words);
  const given = rest.filter(({ name }) => name !== '');
  if (ELKI_APPLICATION.test(words[0] ?? '')) words.shift();
  if (rest.length === 0) return terminal.print([...overviewLines(commands), '', '"kdd -h" lists the options.']);
  const asksForHelp = words[0] === 'help' || given.some(({ name }) => name === 'h' || name === 'help');
  if (words[0] === 'help') words.shift();

  // A worker runs others' jobs, so it loads nothing that its own command line does not name.
  const wanted = words[0] === 'worker' ? requests : [...projectPlugins(), ...requests];
  const registry = new Registry([builtIns, ...(await loadPlugins(wanted, terminal.interruption))]);
  if (asksForHelp) {
    if (words.length > 0 && !commands.map(nameOf).includes(words[0])) {
      const components = matchComponents(words[0], registry.list());
      if (components.length > 0) return terminal.print(components.flatMap((each) => componentLines(each.definition)));
    }
    const command = words.length > 0 ? findCommand(words[0], commands, registry) : runCommand;
    return terminal.print(usageLines(command, commands, { positionals: {}, given, registry, terminal }));
  }
  const invocation = { given, registry, terminal };
  return words.length > 0 ? dispatch(words, commands, invocation) : runCommand.run({ ...invocation, positionals: {} });
}

function report(error: unknown, terminal: Terminal, verbose: boolean): number {
  const { status } = terminal.interruption;
  if (status !== undefined) {
    terminal.tell('Stopped.');
    return status;
  }
  if (isKddError(error)) {
    terminal.tell(`Error: ${textOf(error, verbose)}`);
    return error.code === 'KDD_PARAMETER' ? 2 : 1;
  }
  if (
    error instanceof RangeError &&
    /allocat|out of memory|Invalid (typed )?array (buffer )?length/i.test(error.message)
  ) {
    terminal.tell(`Error: There is not enough memory (${error.message}). Use fewer rows, features or -threads.`);
  } else {
    const stack = verbose && error instanceof Error ? error.stack : undefined;
    terminal.tell(`Error: The run failed unexpectedly: ${stack ?? `${messageOf(error)}. -verbose shows where.`}`);
  }
  return 1;
}

function textOf({ code, message, cause, remedy }: KddError, verbose: boolean): string {
  if (code === 'KDD_PARAMETER') return message.replaceAll('\n', '\n       ');
  if (code !== 'KDD_PLUGIN' || !(cause instanceof Error)) return message;
  if (verbose) return `${message}\n${cause.stack ?? ''}`;
  return remedy !== undefined || isKddError(cause) ? message : `${message.replace(/\.?$/, '.')} -verbose shows where.`;
}
