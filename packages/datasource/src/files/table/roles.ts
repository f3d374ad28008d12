import { listSome, quote, type ColumnRole, type Logger } from '@kdd/core';
import { chosenRoles, type ColumnOptions } from './column-options.js';
import { isNumber } from './numbers.js';
import {
  distinctShare,
  holdsCodes,
  holdsDates,
  holdsQuantities,
  holdsTruths,
  isCounter,
  meanWords,
  shareOf,
  type Profile,
} from './profile.js';
import type { Table } from './table.js';

export const ID_NAME = /^(|ids?|index|#|unnamed: 0)$/i;
export const CLASS_NAME = /^(class|label|target|ground[ _]?truth|(class|cluster)[ _-]?(label|id|name))$/i;
const CATEGORY_NAME = /^(labels|classes|category|species|topic|group|cluster|type)$/i;
const TEXT_NAME = /^(text|body|contents?|document|doc|abstract|message|review|article|tweet|sentence)$/i;
const KEY_NAME = /([ _-](id|ID|Id)|[a-z]I[dD])$/;

/** The mean number of words from which a column is prose. */
const PROSE_WORDS = { named: 2, alone: 2, besideNumbers: 8 };

const WIDE_TABLE = 100;
/** Without a header, so many different labels in the first column make it the id. */
const LEAST_KEYS = 20;

interface TableColumn {
  readonly position: number;
  readonly name: string;
  readonly profile: Profile;
  role?: ColumnRole;
}

export interface RoleEvidence {
  readonly table: Table;
  readonly names: readonly string[];
  readonly profiles: readonly Profile[];
}

/** Each column's role: as the user chose, else as the format declares, else as its name and cells suggest. */
export function assignRoles(evidence: RoleEvidence, options: ColumnOptions, logger: Logger): ColumnRole[] {
  const { table, names, profiles } = evidence;
  const { byColumn, settled } = chosenRoles(options, names, table.name);
  const columns = profiles.map((profile, position): TableColumn => {
    const declared = table.declared?.[position];
    const column = { position, name: names[position], profile, role: byColumn.get(position) };
    if (declared === undefined) return column;
    if (declared === 'numbers' || declared === 'strings') {
      return profile.kind === 'empty' ? column : { ...column, profile: { ...profile, kind: declared } };
    }
    return { ...column, role: column.role ?? (settled.has(declared) ? undefined : declared) };
  });
  const open = (): TableColumn[] => columns.filter(({ role }) => role === undefined);
  const isWanted = (role: ColumnRole): boolean => !settled.has(role) && !columns.some((column) => column.role === role);
  const give = (role: ColumnRole, chosen: readonly (TableColumn | undefined)[]): void => {
    for (const column of chosen) if (column) column.role ??= role;
  };

  if (isWanted('id') && table.header && ID_NAME.test(table.header[0].trim())) give('id', [columns[0]]);
  const findNamed = (pattern: RegExp): TableColumn | undefined =>
    open().find((column) => pattern.test(column.name) && !mayBeTerm(column, table));
  if (isWanted('id')) give('id', [findNamed(/^id$/i)]);
  const empty = open().filter(({ profile }) => profile.kind === 'empty');
  if (empty.length > 0) logger.note(`Ignored for being empty: ${namesOf(empty)}.`);
  give('ignored', empty);
  if (isWanted('class')) give('class', [findNamed(CLASS_NAME)]);
  if (isWanted('text') && !settled.has('feature')) give('text', [findProse(open(), logger)]);
  const hasText = columns.some(({ role }) => role === 'text');
  if (!hasText && !settled.has('feature')) give('feature', findFeatures(open(), table, logger));
  if (isWanted('id')) give('id', [open().find((column) => isKey(column, table))]);
  if (isWanted('class')) give('class', findClasses(open(), table));
  return columns.map(({ role }) => role ?? 'label');
}

/** In a table of term counts, such as ellkm's, "class" or "id" is a word like any other. */
function mayBeTerm({ position, profile }: TableColumn, { header, width }: Table): boolean {
  if (profile.kind !== 'numbers') return false;
  return header?.[0] === 'ids' || (width > WIDE_TABLE && position > 1 && position < width - 1);
}

function findProse(columns: readonly TableColumn[], { note }: Logger): TableColumn | undefined {
  const hasNumbers = columns.some(({ profile }) => profile.kind === 'numbers');
  const least = hasNumbers ? PROSE_WORDS.besideNumbers : PROSE_WORDS.alone;
  const candidates = columns
    .filter(({ profile, name }) => profile.kind === 'strings' && !holdsDates(profile, name))
    .map((column) => ({ column, words: meanWords(column.profile) }))
    .sort((a, b) => b.words - a.words);
  const prose =
    candidates.find(
      ({ column, words }) => TEXT_NAME.test(column.name) && (!hasNumbers || words >= PROSE_WORDS.named),
    ) ?? candidates.find(({ column, words }) => words >= least && distinctShare(column.profile) > 0.5);
  if (prose && hasNumbers) {
    note(
      `Each row is a document, from column ${quote(prose.column.name)}. To use the numbers, give -columns.text none.`,
    );
  }
  return prose?.column;
}

function findFeatures(columns: readonly TableColumn[], table: Table, { note, warn }: Logger): TableColumn[] {
  const numeric = columns.filter(({ profile }) => profile.kind === 'numbers');
  const coded = numeric.filter(({ profile, name }) => holdsDates(profile, name) || holdsCodes(profile));
  if (coded.length > 0) note(`Read as dates or codes, not as features: ${namesOf(coded)}. See -columns.features.`);
  const features = numeric.filter((column) => !coded.includes(column));
  const counters = features.filter(
    ({ name, profile }) => isCounter(profile) || (table.header && (KEY_NAME.test(name) || /^id$/i.test(name))),
  );
  if (counters.length > 0) {
    warn(
      `Used as a feature, but looks like a row counter or an id: ${namesOf(counters)}. ` +
        'Leave it out with -columns.id or -columns.ignore.',
    );
  }
  const quantities = columns.filter(({ profile }) => profile.kind === 'strings' && holdsQuantities(profile));
  if (quantities.length > 0) {
    warn(
      `Not used as a feature, since its numbers carry a unit or symbol: ${namesOf(quantities)}. Remove that to use it.`,
    );
  }
  const mixed = columns.filter(({ profile }) => profile.kind === 'strings' && shareOf(profile.values, isNumber) >= 0.2);
  if (mixed.length > 0) {
    warn(
      `Not used as a feature, since it holds more text than numbers: ${namesOf(mixed)}. -columns.features finds the text.`,
    );
  }
  // Beside numbers or categories, a column of true and false is more likely the class.
  const truths = columns.filter(({ profile }) => holdsTruths(profile));
  const mostlyTruths = truths.length > Math.max(1, columns.length / 2);
  return mostlyTruths ? [...features, ...truths] : features;
}

/** A column of names that all differ, which comes first. */
function isKey({ position, name, profile }: TableColumn, { header }: Table): boolean {
  if (profile.kind !== 'strings' || holdsDates(profile, name) || (!header && profile.values.length < LEAST_KEYS))
    return false;
  return position === 0 && !CATEGORY_NAME.test(name) && distinctShare(profile) === 1;
}

function findClasses(columns: readonly TableColumn[], { header }: Table): TableColumn[] {
  const texts = columns.filter(({ profile, name }) => profile.kind === 'strings' && !holdsDates(profile, name));
  // Without a header all the labels of a row make its class, as in ELKI.
  if (!header) return texts;
  const named = columns.find(({ name }) => CATEGORY_NAME.test(name));
  if (named) return [named];
  const categories = texts.filter(({ profile }) => distinctShare(profile) <= 0.75 && !holdsQuantities(profile));
  return categories.length === 1 ? categories : categories.filter(({ position }) => position === header.length - 1);
}

function namesOf(columns: readonly TableColumn[]): string {
  return listSome(columns.map(({ name }) => quote(name)));
}
