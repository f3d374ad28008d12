import { listSome, quote } from '@kdd/core';
import type { Argument } from './arguments.js';
import type { Assembly } from './assembly.js';
import type { Catalog } from './catalog.js';
import type { Definition } from './component.js';
import type { Option } from './option.js';
import { adviceOnOption, optionKnownAs } from './other-names.js';
import type { ParameterProblem } from './parameter-error.js';
import { didYouMean, isTailOf } from './spelling.js';

const spellingsOf = ({ flag, aliases }: Option): string[] => [flag, ...aliases];

/** The options, one per flag, that a typed name can mean. A whole name beats a tail. */
export function optionsMeant(name: string, options: readonly Option[]): Option[] {
  const matching = (matches: (spelling: string) => boolean): Option[] =>
    options.filter((option) => spellingsOf(option).some(matches));
  const whole = matching((spelling) => spelling.toLowerCase() === name.toLowerCase());
  const found = whole.length > 0 ? whole : matching((spelling) => isTailOf(name, spelling));
  return [...new Map(found.map((option) => [option.flag, option])).values()];
}

export function ambiguity(argument: Argument, { asked, broughtBy }: Assembly): ParameterProblem[] {
  const { name } = argument;
  // "-filter pca" cannot mean the -globalpca.filter that it brings in.
  const rivals = asked.filter((option) => !broughtBy.get(argument)?.includes(option));
  const flags = optionsMeant(name, rivals).map(({ flag }) => `-${flag}`);
  return flags.length > 1
    ? [{ flag: name, message: `-${name} could be ${flags.join(' or ')}. Give the full name.` }]
    : [];
}

/** Word processors and web pages turn "-" into a longer dash, which makes nonsense of all that follows. */
export function longDashes(given: readonly Argument[]): ParameterProblem[] | undefined {
  const pasted = given.flatMap(({ words }) => words).filter((word) => /^[‐-―−]\p{L}\S*$/u.test(word));
  if (pasted.length === 0) return undefined;
  return pasted.map((word) => ({ message: `${quote(word)} starts with a typographic dash. Type -${word.slice(1)}.` }));
}

/** Why no component took an argument, and what to write instead. */
export function explainUnused(argument: Argument, assembly: Assembly, catalog: Catalog): ParameterProblem[] {
  const { name, words } = argument;
  if (name === '') return [{ message: `${quote(words[0])} is not an option: options start with a dash.` }];
  const meant = optionsMeant(name, assembly.asked);
  if (meant.length > 1) return ambiguity(argument, assembly);
  if (meant.length === 1) {
    const remedy = meant[0].choice?.many ? 'List several with commas: A,B.' : 'Remove the extra one.';
    const order = meant[0].flag === 'algorithm' ? ' One that runs another, such as a cut, comes first.' : '';
    return [{ flag: meant[0].flag, message: `-${name} is given more often than it is used. ${remedy}${order}` }];
  }
  const unknown = `Unknown option ${quote(`-${name}`)}.`;
  const translation = translate(name, assembly.asked);
  if (translation !== undefined) return [{ flag: name, message: `${unknown} ${translation}` }];

  const owners = catalog
    .list()
    .map(({ definition }) => definition)
    .filter(({ options }) => optionsMeant(name, Object.values(options)).length > 0);
  // It probably belongs to a component that is missing or mistyped, and that is reported already.
  if (owners.length > 0 && assembly.unresolvedKinds.size > 0) return [];
  if (owners.length === 0) return [{ flag: name, message: unknown + (suggest(name, assembly) || offer(assembly)) }];
  const names = owners.map((owner) => owner.name);
  // A letter or two that do name an option are no slip of the pen.
  const remedy = howToChoose(owners, assembly) || (name.length > 2 && suggest(name, assembly)) || offer(assembly);
  const message = `-${name} is used by none of the chosen components; it belongs to ${listSome(names, 2)}.${remedy}`;
  return [{ flag: name, message }];
}

/** The way to write what other tools would understand. */
function translate(name: string, asked: readonly Option[]): string | undefined {
  const [, flag, number] = /^(\D+)(\d.*)$/.exec(name) ?? [];
  if (flag && optionsMeant(flag, asked).length > 0) return `Put a space before the value: -${flag} ${number}.`;
  const known = optionKnownAs(name, asked);
  const advice = adviceOnOption(name, asked);
  // In scikit-learn, n_components is both PCA's and a mixture's; a cut has its own number of clusters.
  if (advice !== undefined && (!known || known.flag.endsWith('.k'))) return advice;
  return known && `Did you mean -${known.flag}?`;
}

const suggest = (name: string, { asked }: Assembly): string => didYouMean(name, asked.flatMap(spellingsOf), '-');

function howToChoose(owners: readonly Definition[], { asked }: Assembly): string {
  const taker = owners.length === 1 && asked.find(({ choice }) => choice?.kind.name === owners[0].kind.name);
  return taker ? ` Choose that with -${taker.flag}.` : '';
}

/** Most options that go astray were meant for the algorithm. */
function offer({ chosen }: Assembly): string {
  const algorithm = chosen.find(({ kind }) => kind.name === 'algorithm');
  const flags = Object.values(algorithm?.options ?? {}).map(({ flag }) => `-${flag}`);
  if (!algorithm || flags.length === 0) return ' Add -h to see the options.';
  return ` ${algorithm.name} takes ${listSome(flags, 8)}; "kdd -h" lists those for input and output.`;
}
