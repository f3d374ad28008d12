import type { AnyFactory, OptionValues } from '@kdd/parameters';
import type { DelimitedOptions } from '../delimited/options.js';
import type { Format } from '../format.js';
import type { ColumnOptions } from '../table/column-options.js';
import { arffFormat, arffOptions, ArffParser } from './arff/arff.js';
import { jsonFormat, jsonOptions, JsonParser } from './json/json.js';
import { BitVectorLabelParser } from './lines/bit-vector-label.js';
import { SimpleTransactionParser, transactionFormat } from './lines/simple-transaction.js';
import { countedPairsFormat, SparseNumberVectorLabelParser } from './lines/sparse-number-vector-label.js';
import { termFrequencyFormat, TermFrequencyParser } from './lines/term-frequency.js';
import { npyFormat, NpyParser } from './npy/npy.js';
import { parquetFormat, ParquetParser } from './parquet.js';
import { xlsxFormat, xlsxOptions, XlsxParser } from './xlsx/xlsx.js';

export {
  ArffParser,
  BitVectorLabelParser,
  JsonParser,
  NpyParser,
  ParquetParser,
  SimpleTransactionParser,
  SparseNumberVectorLabelParser,
  TermFrequencyParser,
  XlsxParser,
};

/** Options of these formats that the default parser takes too. */
export const formatOptions = { ...arffOptions, ...jsonOptions, ...xlsxOptions };

/** The formats that the default parser tries before it reads an input as a table. */
export const formats: readonly Format<ColumnOptions & DelimitedOptions & OptionValues<typeof formatOptions>>[] = [
  npyFormat,
  parquetFormat,
  xlsxFormat,
  jsonFormat,
  arffFormat,
  transactionFormat,
  countedPairsFormat,
  termFrequencyFormat,
];

export const formatParsers: readonly AnyFactory[] = [
  SparseNumberVectorLabelParser,
  TermFrequencyParser,
  BitVectorLabelParser,
  SimpleTransactionParser,
  ArffParser,
  JsonParser,
  NpyParser,
  ParquetParser,
  XlsxParser,
];
