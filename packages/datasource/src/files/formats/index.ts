import type { AnyFactory, OptionValues } from '@kdd/parameters';
import type { DelimitedOptions } from '../delimited/options.js';
import { withVectorType } from '../elki/line-options.js';
import type { Format } from '../format.js';
import type { ColumnOptions } from '../table/column-options.js';
import { arffFormat, arffOptions, ArffParser } from './arff/arff.js';
import { jsonFormat, jsonOptions, JsonParser } from './json/json.js';
import { BitVectorLabelParser } from './lines/bit-vector-label.js';
import { SimpleTransactionParser, transactionFormat } from './lines/simple-transaction.js';
import { countedPairsFormat, SparseNumberVectorLabelParser } from './lines/sparse-number-vector-label.js';
import { StringParser } from './lines/string.js';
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
  StringParser,
  TermFrequencyParser,
  XlsxParser,
};

/** Options of these formats that the default parser takes too. */
export const formatOptions = { ...arffOptions, ...jsonOptions, ...xlsxOptions };

type AutomaticFormat = Format<ColumnOptions & DelimitedOptions & OptionValues<typeof formatOptions>>;

function takingVectorType(format: AutomaticFormat): AutomaticFormat {
  return {
    ...format,
    read: async (input, options, context) =>
      withVectorType(await format.read(input, options, context), options.vectorType),
  };
}

/** The formats that the default parser tries before it reads an input as a table. */
export const formats: readonly AutomaticFormat[] = [
  npyFormat,
  parquetFormat,
  xlsxFormat,
  jsonFormat,
  arffFormat,
  transactionFormat,
  countedPairsFormat,
  termFrequencyFormat,
].map(takingVectorType);

export const formatParsers: readonly AnyFactory[] = [
  SparseNumberVectorLabelParser,
  StringParser,
  TermFrequencyParser,
  BitVectorLabelParser,
  SimpleTransactionParser,
  ArffParser,
  JsonParser,
  NpyParser,
  ParquetParser,
  XlsxParser,
];
