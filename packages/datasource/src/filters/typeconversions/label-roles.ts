import type { LabelColumn, Source } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import { findLabelColumn, labelColumnsOf, withRoles } from '../labels.js';

const labelColumn = z.union([z.int(), z.string()]);
const WHICH = 'The label column: its name, or its position among the labels from 0; −1 is the last.';

/** Makes one of the label columns the class that results are evaluated against. */
export const ClassLabelFilter = defineFilter({
  name: 'typeconversions.ClassLabelFilter',
  summary: 'Makes one of the label columns the class that results are evaluated against.',
  cost: 'Constant.',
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
  apply({ index }, { bundle }) {
    const chosen = findLabelColumn(bundle.source, index, 'dbc.classLabelIndex');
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
  apply({ index }, { bundle }) {
    const { source } = bundle;
    const chosen = findLabelColumn(source, index, 'dbc.externalIdIndex');
    const all = labelColumnsOf(source);
    const others = all.filter(({ name }) => name !== chosen.name);
    const wasClass = [[chosen], all].some((parts) =>
      source.classLabels?.every((label, row) => label === joined(parts, row)),
    );
    const remaining = (): string[] | undefined =>
      others.length > 0 ? chosen.values.map((_, row) => joined(others, row)) : undefined;
    const classLabels = wasClass ? remaining() : source.classLabels;
    return { ...bundle, source: { ...promote(source, chosen, 'id'), ids: chosen.values, classLabels } };
  },
});

/** Gives a column a role. The one that had it becomes a plain label. */
function promote(source: Source, chosen: LabelColumn, role: 'class' | 'id'): Source {
  const columns = withRoles(source, (name, old) => (name === chosen.name ? role : old === role ? 'label' : old));
  const isPlain = (name: string): boolean => columns?.find((column) => column.name === name)?.role !== 'id';
  const labels = labelColumnsOf(source).filter(({ name }) => name !== chosen.name && isPlain(name));
  return { ...source, columns, labels };
}

function joined(columns: readonly LabelColumn[], row: number): string {
  return columns
    .map(({ values }) => values[row])
    .filter(Boolean)
    .join(' ');
}
