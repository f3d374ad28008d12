export {
  InverseDocumentFrequencyNormalization,
  LengthNormalization,
  MemoryConnection,
  MemoryStreamConnection,
  RandomDoubleVectorDatabaseConnection,
  SublinearTermFrequencyNormalization,
  TermVectors,
  type FlatRows,
  type MemoryBatch,
  type MemoryBatches,
  type MemoryData,
} from '@kdd/datasource';
