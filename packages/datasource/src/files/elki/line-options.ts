import { isVectorColumn, sharedFloat64, toDense, toSparse, type Bundle } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';

export const regularExpression = z.string().refine(isRegularExpression, { error: 'must be a regular expression' });

export function isRegularExpression(pattern: string): boolean {
  try {
    return new RegExp(pattern) instanceof RegExp;
  } catch {
    return false;
  }
}

export const LINE_DEFAULTS = { separator: '\\s*[,;\\s]\\s*', quote: `"'`, comment: '^\\s*(#|//|;).*$' };

/** The options that ELKI's line-based parsers share. */
export const lineOptions = {
  separator: option('parser.colsep', regularExpression.default(LINE_DEFAULTS.separator), 'The pattern between fields.'),
  quote: option('parser.quote', z.string().default(LINE_DEFAULTS.quote), 'The characters that may enclose a field.'),
  comment: option('string.comment', regularExpression.default(LINE_DEFAULTS.comment), 'The pattern of a comment line.'),
};

export type LineOptions = Partial<OptionValues<typeof lineOptions>>;

const VECTOR_TYPES = ['DoubleVector', 'FloatVector', 'SparseDoubleVector', 'SparseFloatVector'] as const;

export const vectorTypeOption = option(
  'parser.vector-type',
  z.enum(VECTOR_TYPES).optional(),
  'Makes the vectors dense or sparse. The Float types round each value to single precision.',
);

export function withVectorType(bundle: Bundle, type?: (typeof VECTOR_TYPES)[number]): Bundle {
  let { data } = bundle;
  if (type === undefined || !isVectorColumn(data)) return bundle;
  if (type.includes('Float') && data.type !== 'bits') {
    const values = sharedFloat64(data.values.length);
    values.set(Float32Array.from(data.values));
    data = { ...data, values };
  }
  return { ...bundle, data: type.startsWith('Sparse') ? toSparse(data) : toDense(data) };
}
