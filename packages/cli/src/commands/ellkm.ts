import { quote } from '@kdd/core';
import { isTailOf, ParameterError, type Argument } from '@kdd/parameters';
import type { Command } from '../command.js';
import { runCommand } from './run.js';

/** How the original program runs: a first round and 20 more, from one start, on the rows as given. */
const ORIGINAL_SETTINGS = {
  'ellipsoidal.update': 'alternating',
  'ellipsoidal.normalize': 'false',
  'kmeans.restarts': '1',
  'kmeans.maxiter': '21',
  'kmeans.threshold': '1e-9',
  // Its first column is the id whatever its name, and a term may well be called "class" or "text".
  'parser.header': 'true',
  'columns.id': '1',
  'columns.class': 'none',
  'columns.text': 'none',
};

const START_BY_ARGUMENT = new Map<string, Record<string, string>>([
  ['0', { 'kmeans.initialization': 'RandomlyChosen' }],
  ['1', { 'ellipsoidal.startrows': 'true' }],
]);

const asArguments = (settings: Record<string, string>): Argument[] =>
  Object.entries(settings).map(([name, value]) => ({ name, words: [value] }));

export const ellkmCommand: Command = {
  usage: 'ellkm <dir> <s> <k> [centroids]',
  summary: 'Runs as the ellkm program does; a last argument of 1 starts from the first k rows.',
  options: Object.fromEntries(Object.entries(runCommand.options).filter(([key]) => key !== 'algorithms')),
  run(invocation) {
    const { dir = '', s = '', k = '', centroids = '0' } = invocation.positionals;
    const start = START_BY_ARGUMENT.get(centroids);
    if (!start)
      throw new ParameterError([{ message: `The last argument of ellkm must be 0 or 1, not ${quote(centroids)}.` }]);
    const fixed = { 'dbc.in': dir, algorithm: 'clustering.kmeans.Ellipsoidal', 'ellipsoidal.s': s, 'kmeans.k': k };
    const isOverridden = ({ name }: Argument): boolean => invocation.given.some((typed) => isTailOf(typed.name, name));
    const presets = asArguments({ ...ORIGINAL_SETTINGS, ...start }).filter((preset) => !isOverridden(preset));
    return runCommand.run({ ...invocation, given: [...asArguments(fixed), ...presets, ...invocation.given] });
  },
};
