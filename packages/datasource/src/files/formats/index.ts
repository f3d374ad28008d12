import type { AnyFactory, OptionValues } from '@kdd/parameters';
import type { Format } from '../format.js';
import type { ColumnOptions } from '../table/column-options.js';

/** Options of these formats that the default parser takes too. */
export const formatOptions = {};

/** The formats that the default parser tries before it reads an input as a table. */
export const formats: readonly Format<ColumnOptions & OptionValues<typeof formatOptions>>[] = [];

export const formatParsers: readonly AnyFactory[] = [];
