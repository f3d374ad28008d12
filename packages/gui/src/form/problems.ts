import {
  ParameterError,
  Parameterizer,
  splitArguments,
  type Argument,
  type Catalog,
  type ParameterProblem,
} from '@kdd/parameters';
import type { FormProblem } from '../protocol.js';
import { formOptions } from './catalog.js';
import { commandLineOf } from './command-line.js';
import type { Entry, Part } from './entries.js';

/**
 * Everything that is wrong with a form. The Parameterizer knows a problem's flag, which several fields may share, so it
 * is asked about one field or component at a time.
 */
export function problemsOf(catalog: Catalog, entries: readonly Entry[]): FormProblem[] {
  const parameterizer = new Parameterizer(catalog);
  const gaps = new Set(commandLineOf(entries).gaps);

  function ofEntry(entry: Entry, sweepable: boolean): FormProblem[] {
    const { at, option, parts } = entry;
    if (parts.length > 0) return parts.flatMap((part) => ofPart(entry, part, sweepable));
    const sweeps = { key: 'option', shared: sweepable ? [option.flag] : [] } as const;
    const found = caught(() => parameterizer.parseWithSweeps({ option }, argumentsOf(entry), sweeps));
    // The help stands beside the field already.
    if (found.length > 0) return found.map(({ message }) => ({ at, message: message.replace(` ${option.help}`, '') }));
    const message = `-${option.flag} needs a value here, since a later component sets it and a command line gives them out in order. Fill it in, or put that component first.`;
    return gaps.has(entry) ? [{ at, message }] : [];
  }

  function ofPart(owner: Entry, part: Part, sweepable: boolean): FormProblem[] {
    const inside = part.entries.flatMap((entry) => ofEntry(entry, sweepable));
    if (inside.length > 0) return inside;
    const alone = argumentsOf({ ...owner, text: part.name, parts: [part] });
    // Only a conflict between options has no flag.
    return caught(() => parameterizer.parse({ option: owner.option }, alone))
      .filter(({ flag }) => flag === undefined)
      .map(({ message }) => ({ at: part.at, message }));
  }

  return entries.flatMap((entry) =>
    ofEntry(entry, entry.option === formOptions.algorithms || entry.option === formOptions.seed),
  );
}

const argumentsOf = (entry: Entry): Argument[] => splitArguments(commandLineOf([entry]).words);

function caught(parse: () => unknown): readonly ParameterProblem[] {
  try {
    parse();
    return [];
  } catch (error) {
    if (error instanceof ParameterError) return error.problems;
    throw error;
  }
}
