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
} from '@kdd/datasource';
