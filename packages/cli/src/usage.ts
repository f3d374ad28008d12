import { matchComponents, Parameterizer, type Definition } from '@kdd/parameters';
import { alignColumns, indent } from '@kdd/writers';
import type { Command, Invocation } from './command.js';
import { synopsisOf } from './dispatch.js';
import { componentLines, optionLines } from './help.js';
import { pluginOptions } from './plugins.js';

const INTRODUCTION = [
  'kdd: clustering, outlier detection and more, for tables and documents.',
  '',
  'Usage: kdd -dbc.in FILE -algorithm NAME [options]',
  '',
  '  kdd inspect table.csv',
  '  kdd -in table.csv -algorithm kmeans -k 2..8 -out clusters.csv',
  '  kdd -in table.csv -algorithm isolationforest -out report.html',
  '  kdd -in texts/ -algorithm ellipsoidal -k 10',
  '  kdd -algorithm ellipsoidal -h',
  '',
  'The end of a name will do when it is unambiguous: -k for -kmeans.k, -in for -dbc.in.',
];

/** What `kdd` alone prints: one screen. */
export function overviewLines(commands: readonly Command[]): string[] {
  const rows = commands.map(({ usage, summary }) => [`kdd ${usage}`, summary]);
  return [...INTRODUCTION, '', 'Commands:', ...indent(alignColumns(rows))];
}

/** The answer to `-h`: the components that the command line names or, if it names none, the command itself. */
export function usageLines(command: Command, commands: readonly Command[], { given, registry }: Invocation): string[] {
  const chosen = [...new Set(new Parameterizer(registry).chosen(command.options, given))];
  const words = given.flatMap((argument) => argument.words.flatMap((word) => word.split(',')));
  const typed = words.flatMap((word) =>
    matchComponents(
      word,
      registry.list().filter(({ definition }) => chosen.includes(definition)),
    ),
  );
  const named = chosen.filter((definition) => typed.some((factory) => factory.definition === definition));
  const isMain = !commands.includes(command);
  const described = (definitions: readonly Definition[]): string[] =>
    definitions.flatMap((definition) => [...componentLines(definition), '']);
  if (isMain && named.length > 0) return [...described(named), '"kdd -h" shows the options for input and output.'];

  const defaults = chosen.filter(({ options }) => Object.keys(options).length > 0);
  return [
    ...(isMain ? overviewLines(commands) : [`Usage: ${synopsisOf(command)}`, '', command.summary]),
    '',
    'Options:',
    ...optionLines({ ...command.options, ...pluginOptions }),
    '  -h, --help',
    '  --version',
    ...defaults.flatMap(({ name, options }) => ['', `Options of ${name}:`, ...optionLines(options)]),
  ];
}
