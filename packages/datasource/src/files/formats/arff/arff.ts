import { inputError, listSome, quote, type Bundle, type ColumnRole, type RunContext } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { regularExpression } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { chosenRoles, columnOptions, type ChosenRoles, type ColumnOptions } from '../../table/column-options.js';
import { readTable } from '../../table/read-table.js';
import { distinctNames, type Declaration } from '../../table/table.js';
import { readHeader, type Attribute } from './header.js';
import { instancesOf, rowsOf, type ArffFile } from './instances.js';
import { presentValue, readSparse } from './sparse.js';

const ID_PATTERN = 'ID';
const CLASS_PATTERN = '(class|cluster)([ _-]?(label|id))?|outlier|anomaly';

export const arffOptions = {
  externalId: option(
    'arff.externalid',
    regularExpression.optional(),
    `The pattern of the name of the ARFF attribute that identifies the rows. By default ${ID_PATTERN}.`,
  ),
  classLabel: option(
    'arff.classlabel',
    regularExpression.optional(),
    "The pattern of the class attribute's name. By default class, cluster, outlier or anomaly, or else a nominal last attribute.",
  ),
  items: option(
    'arff.items',
    z.boolean().optional(),
    'Whether ARFF rows are transactions of their nominal values. By default they are if the attributes only tell presence.',
  ),
};

type ArffOptions = ColumnOptions & Partial<OptionValues<typeof arffOptions>>;

/** Weka's ARFF, dense or sparse. */
export const ArffParser = defineParser({
  name: 'ArffParser',
  summary: "Reads Weka's ARFF, dense or sparse.",
  description: 'Numeric attributes are features. Nominal, string and date attributes are labels, the class or text.',
  options: { ...arffOptions, ...columnOptions },
  parse: (options, { input, ...context }) => readArff(input, options, context),
});

export const arffFormat: Format<ArffOptions> = {
  extensions: ['arff'],
  matchesText: (sample) => /^\s*@relation\s/i.test(sample.split('\n').find((line) => !/^\s*(%|$)/.test(line)) ?? ''),
  read: readArff,
};

async function readArff(input: Input, options: ArffOptions, context: RunContext): Promise<Bundle> {
  const file = await openArff(input, context);
  const { attributes } = file;
  const header = attributes.map(({ name }) => name);
  const chosen = chosenRoles(options, distinctNames(header), input.name);
  const roles = namedRoles(attributes, chosen, options);
  const open = attributes.filter((_, at) => roles[at] === undefined);
  const isAutomatic = !chosen.settled.has('feature') && !roles.includes('text');
  const withFeatures = (isFeature: (attribute: Attribute) => boolean): ColumnRole[] =>
    roles.map((role, at) => role ?? (isAutomatic && isFeature(attributes[at]) ? 'feature' : 'label'));

  if (options.items ?? (isAutomatic && areFlags(open))) {
    return readSparse(
      file,
      checkedItems(
        file,
        withFeatures(({ type }) => type === 'nominal'),
        context,
      ),
      true,
    );
  }
  const seeksClass = !roles.includes('class') && !chosen.settled.has('class') && options.classLabel === undefined;
  if (seeksClass && attributes.at(-1)?.type === 'nominal') roles[roles.length - 1] ??= 'class';
  const sparseRoles = withFeatures(({ type, omitted, values }) => {
    // Sparse files declare the presence of a word as {0,1}.
    return type === 'numeric' || (omitted === '0' && values?.size === 2 && values.has('1'));
  });
  if (sparseRoles.includes('feature') && !roles.includes('text') && (await startsSparse(file))) {
    return readSparse(file, sparseRoles, false);
  }
  const declared = attributes.map(({ type }, at): Declaration => {
    if (type === 'numeric') return roles[at] ?? 'numbers';
    return roles[at] ?? (type === 'string' || chosen.settled.has('label') ? 'strings' : 'label');
  });
  const table = { name: input.name, format: 'ARFF', width: header.length, header, declared, rows: () => rowsOf(file) };
  return readTable(table, options, context);
}

async function openArff(input: Input, { warn }: RunContext): Promise<ArffFile> {
  let warned = false;
  const onWeight = (line: number): void => {
    if (!warned) warn(`${input.name} has instance weights (see line ${line}). They are ignored: each row counts once.`);
    warned = true;
  };
  return { ...(await readHeader(input)), input, onWeight };
}

/** The roles that the user's options or the attributes' names give. */
function namedRoles(
  attributes: readonly Attribute[],
  { byColumn, settled }: ChosenRoles,
  { externalId = ID_PATTERN, classLabel = CLASS_PATTERN }: ArffOptions,
): (ColumnRole | undefined)[] {
  const [idName, className] = [externalId, classLabel].map((pattern) => new RegExp(`^(?:${pattern})$`, 'i'));
  return attributes.map(({ name }, at) => {
    if (byColumn.has(at)) return byColumn.get(at);
    if (!settled.has('id') && idName.test(name)) return 'id';
    return !settled.has('class') && className.test(name) ? 'class' : undefined;
  });
}

/** Whether the attributes are the items of baskets. The last may sum a basket up. */
function areFlags(attributes: readonly Attribute[]): boolean {
  const isFlag = (attribute: Attribute, at: number): boolean =>
    at === attributes.length - 1 ? attribute.type === 'nominal' : presentValue(attribute) !== undefined;
  return attributes.length > 2 && attributes.every(isFlag);
}

function checkedItems({ attributes, input }: ArffFile, roles: ColumnRole[], { note }: RunContext): ColumnRole[] {
  const others = (role: ColumnRole): string[] =>
    attributes.flatMap(({ name, type }, at) => (roles[at] === role && type !== 'nominal' ? [quote(name)] : []));
  const unfit = others('feature');
  if (unfit.length > 0 || !roles.includes('feature')) {
    const cause = unfit.length > 0 ? `these are not: ${listSome(unfit)}` : 'none is left';
    throw inputError(`Only nominal attributes can be items, and ${cause}.`, {
      place: { file: input.name },
      remedy: 'Leave out -arff.items, or name nominal attributes with -columns.features.',
    });
  }
  if (others('label').length > 0) note(`Not nominal, and so no items: ${listSome(others('label'))}.`);
  return roles;
}

async function startsSparse(file: ArffFile): Promise<boolean> {
  for await (const run of instancesOf(file)) if (run.length > 0) return run.some(({ indexes }) => indexes);
  return false;
}
