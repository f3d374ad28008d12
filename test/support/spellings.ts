import { matchComponents, type AnyFactory, type Option, type Options } from '@kdd/parameters';
import { optionsMeant } from '../../packages/parameters/src/flags.js';

type Flag = Pick<Option, 'flag' | 'aliases'>;

/** How a component or a command can be spelled. */
export interface Entry {
  /** Its kind and full name. */
  readonly title: string;
  /** The spellings that choose it, and nothing else of its kind. */
  readonly names: readonly string[];
  /** Its options and those of its default parts. Each can be given by any tail that no other shares. */
  readonly flags: readonly Flag[];
}

const COMMAND = 'command';

const tailsOf = (names: readonly string[]): string[] => [
  ...new Set(
    names.flatMap((name) =>
      name
        .toLowerCase()
        .split('.')
        .map((_, from, parts) => parts.slice(from).join('.')),
    ),
  ),
];

const flagsOf = (options: Options): Flag[] =>
  Object.values(options).flatMap(({ flag, aliases, choice }) => [
    { flag, aliases },
    ...(choice?.fallback ?? []).flatMap(({ definition }) => flagsOf(definition.options)),
  ]);

export function entriesOf(components: readonly AnyFactory[], commands: Readonly<Record<string, Options>>): Entry[] {
  return [
    ...Object.entries(commands).map(([name, options]) => ({
      title: `${COMMAND} ${name}`,
      names: [],
      flags: flagsOf(options),
    })),
    ...components.map((component) => {
      const { kind, name, aliases = [], options } = component.definition;
      const rivals = components.filter(({ definition }) => definition.kind.name === kind.name);
      const names = tailsOf([name, ...aliases]).filter((typed) => {
        const found = matchComponents(typed, rivals);
        return found.length === 1 && found[0] === component;
      });
      return { title: `${kind.name} ${name}`, names, flags: flagsOf(options) };
    }),
  ];
}

const spell = ({ flag, aliases }: Flag): string => `-${[flag, ...aliases].join('=')}`;
const lineOf = ({ title, names, flags }: Entry): string =>
  `${[`${title}:`, ...names, ...flags.map(spell)].join(' ')}\n`;

export const toText = (entries: readonly Entry[]): string => entries.map(lineOf).sort().join('');

export function fromText(text: string): Entry[] {
  return [...text.matchAll(/^(.+?):(.*)/gm)].map(([, title, rest]) => {
    const words = rest.split(' ').filter(Boolean);
    const flags = words.filter((word) => word.startsWith('-')).map((word) => word.slice(1).split('='));
    return {
      title,
      names: words.filter((word) => !word.startsWith('-')),
      flags: flags.map(([flag, ...aliases]) => ({ flag, aliases })),
    };
  });
}

/** What a command line could say `before`, and `now` cannot. A flag is tried alone and beside any other component. */
export function brokenSpellings(before: readonly Entry[], now: readonly Entry[]): string[] {
  const current = new Map(now.map((entry) => [entry.title, entry]));
  const nowOf = ({ title }: Entry): Entry => current.get(title) ?? { title, names: [], flags: [] };
  const isCommand = ({ title }: Entry): boolean => title.startsWith(`${COMMAND} `);
  // Such as -seed, which as a whole name settles what would otherwise be several tails.
  const ofEveryTask = before
    .find(({ title }) => title === `${COMMAND} run`)
    ?.flags.filter(({ flag }) => !flag.includes('.'));

  const broken = new Map<string, string>();
  function tryFlags(...together: Entry[]): void {
    const around = together.some(isCommand) ? [] : (ofEveryTask ?? []);
    const [then, today] = [together, together.map(nowOf)].map((entries) => [
      ...around,
      ...entries.flatMap(({ flags }) => flags),
    ]);
    for (const typed of tailsOf(then.flatMap(({ flag, aliases }) => [flag, ...aliases]))) {
      const [meant, means] = [then, today].map((flags) =>
        optionsMeant(typed, flags as Option[]).map(({ flag }) => `-${flag}`),
      );
      if (meant.length !== 1 || meant.join() === means.join()) continue;
      const change = `-${typed} meant ${meant[0]}, and now means ${means.join(' or ') || 'nothing'}`;
      if (!broken.has(change)) broken.set(change, `${change}: ${together.map(({ title }) => title).join(' with ')}`);
    }
  }

  for (const entry of before) {
    for (const name of entry.names.filter((name) => !nowOf(entry).names.includes(name))) {
      broken.set(`${entry.title} ${name}`, `${name} no longer means ${entry.title}`);
    }
    tryFlags(entry);
  }
  for (const changed of before.filter((entry) => lineOf(entry) !== lineOf(nowOf(entry)))) {
    for (const other of before) if (!isCommand(changed) || !isCommand(other)) tryFlags(other, changed);
  }
  return [...broken.values()];
}
