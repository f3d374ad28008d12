import { listSome, quote } from '@kdd/core';
import type { AnyFactory, Definition } from './component.js';
import { componentKnownAs } from './other-names.js';
import { didYouMean, isTailOf } from './spelling.js';

/** The components that can be chosen by name. */
export interface Catalog {
  /** Those of one kind, or all. */
  list(kind?: string): readonly AnyFactory[];
}

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** From the closest kind of match to the loosest. The first that finds anything decides. */
const MATCHERS: readonly ((typed: string, definition: Definition) => boolean)[] = [
  (typed, { name }) => same(typed, name),
  (typed, { aliases = [] }) => aliases.some((alias) => same(typed, alias)),
  (typed, { name, kind }) => endsQualifiedName(typed, [name], kind.packages),
  (typed, { aliases = [], kind }) => endsQualifiedName(typed, aliases, kind.packages),
];

function endsQualifiedName(typed: string, names: readonly string[], packages: readonly string[] = []): boolean {
  return names.some((name) => isTailOf(typed, name) || packages.some((base) => isTailOf(typed, `${base}.${name}`)));
}

/** The components that a typed name can mean: by name, alias or dotted tail, in any letter case. */
export function matchComponents(typed: string, candidates: readonly AnyFactory[]): readonly AnyFactory[] {
  // ELKI names a nested factory class as `Outer$Factory` or `Outer.Factory`.
  const name = typed.trim().replace(/[$.]Factory$/, '');
  for (const matches of MATCHERS) {
    const found = candidates.filter(({ definition }) => matches(name, definition));
    if (found.length > 0) return found;
  }
  return [];
}

/** The one component that a typed name means, or else a sentence on why there is none. */
export function findComponent(catalog: Catalog, typed: string, kind?: string): AnyFactory | string {
  const candidates = catalog.list(kind);
  const found = matchComponents(typed, candidates);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const names = found.map(({ definition }) => definition.name);
    return `${quote(typed)} could be ${listSome(names, 10)}. Give more of the name.`;
  }
  const unknown = `There is no ${kind ?? 'component'} ${quote(typed)}`;
  const knownAs = componentKnownAs(typed, kind);
  if (knownAs !== undefined) return `${unknown}. Write ${knownAs}.`;
  const otherKind = matchComponents(typed, catalog.list()).at(0)?.definition;
  if (otherKind)
    return `${unknown}: ${otherKind.name} is of kind ${otherKind.kind.name}.${whereItGoes(otherKind, catalog)}`;
  const names = candidates.flatMap(({ definition }) => [definition.name, ...(definition.aliases ?? [])]);
  const listing = `"kdd list${kind ? ` ${kind}` : ''}" shows them all`;
  const suggestion = didYouMean(typed, names);
  return suggestion ? `${unknown}.${suggestion} ${listing}.` : `${unknown}. ${listing}, and -plugin loads more.`;
}

function whereItGoes({ kind }: Definition, catalog: Catalog): string {
  for (const { definition } of catalog.list()) {
    const taker = Object.values(definition.options).find(({ choice }) => choice?.kind.name === kind.name);
    if (taker) return ` It is a value for an option such as -${taker.flag} of ${definition.name}.`;
  }
  return '';
}
