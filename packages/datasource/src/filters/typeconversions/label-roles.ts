import { quote, type LabelColumn, type Source } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import {
  findLabelColumn,
  hasRole,
  labelColumnsOf,
  unclaimedLabelsOf,
  withRoles,
  type RelabelledSource,
} from '../labels.js';

const labelColumn = z.union([z.int(), z.string()]);
const WHICH = 'The label column: its name, or its position among the labels from 0; −1 is the last.';

/** Makes one of the label columns the class that results are evaluated against. */
export const ClassLabelFilter = defineFilter({
  name: 'typeconversions.ClassLabelFilter',
  summary: 'Makes one of the label columns the class that results are evaluated against.',
  cost: 'Linear in the rows.',
  selectsRows: true,
  options: {
    index: option('dbc.classLabelIndex', labelColumn, WHICH),
    labelClass: option(
      'dbc.classLabelClass',
      z
        .string()
        .refine((name) => /(^|\.)SimpleClassLabel(\WFactory)?$/i.test(name), 'must be SimpleClassLabel')
        .default('SimpleClassLabel'),
      "For ELKI's command lines: a class is always plain text.",
    ),
  },
  apply({ index }, { bundle, note }) {
    const chosen = findLabelColumn(bundle.source, index, 'dbc.classLabelIndex');
    note(`The class is ${describe(chosen)}.`);
    return { ...bundle, source: { ...promote(bundle.source, chosen, 'class'), classLabels: chosen.values } };
  },
});

/** Makes one of the label columns the rows' ids. */
export const ExternalIDFilter = defineFilter({
  name: 'typeconversions.ExternalIDFilter',
  summary: "Makes one of the label columns the rows' ids.",
  description: 'If that column was the class, or part of it, the other labels become the class.',
  cost: 'Linear in the rows.',
  selectsRows: true,
  options: { index: option('dbc.externalIdIndex', labelColumn, WHICH) },
  apply({ index }, { bundle, note }) {
    const { source } = bundle;
    const chosen = findLabelColumn(source, index, 'dbc.externalIdIndex');
    note(`The id is ${describe(chosen)}.`);
    const classLabels = classWithout(source, chosen);
    return { ...bundle, source: { ...promote(source, chosen, 'id'), ids: chosen.values, classLabels } };
  },
});

const describe = ({ name, values }: LabelColumn): string =>
  `the column ${quote(name)}, which starts with ${quote(values[0])}`;

/** Gives a column a role. Those that had it become plain labels. */
function promote(source: RelabelledSource, chosen: LabelColumn, role: 'class' | 'id'): RelabelledSource {
  const columns = withRoles(source, (name, old) => (name === chosen.name ? role : old === role ? 'label' : old));
  const isId = (name: string): boolean =>
    columns ? hasRole({ ...source, columns }, name, 'id') : role === 'id' && name === chosen.name;
  const labels = labelColumnsOf(source)
    .filter(({ name }) => !isId(name))
    .map((label) => (label.inClass && role === 'class' ? { ...label, inClass: label.name === chosen.name } : label));
  return { ...source, columns, labels, claimed: [...(source.claimed ?? []), chosen.name] };
}

function classWithout(source: Source, id: LabelColumn): readonly string[] | undefined {
  const all = unclaimedLabelsOf(source);
  const parts = [all.filter(({ name, inClass }) => inClass ?? hasRole(source, name, 'class')), all].find((columns) =>
    source.classLabels?.every((label, row) => label === joined(columns, row)),
  );
  if (!parts?.some(({ name }) => name === id.name)) return source.classLabels;
  const rest = (parts.length > 1 ? parts : all).filter(({ name }) => name !== id.name);
  return rest.length > 0 ? id.values.map((_, row) => joined(rest, row)) : undefined;
}

function joined(columns: readonly LabelColumn[], row: number): string {
  return columns
    .map(({ values }) => values[row])
    .filter(Boolean)
    .join(' ');
}
