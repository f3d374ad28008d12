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
} from '@kdd/datasource';
