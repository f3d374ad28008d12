export {
  InverseDocumentFrequencyNormalization,
  LengthNormalization,
  MemoryConnection,
  MemoryStreamConnection,
  RandomDoubleVectorDatabaseConnection,
  SublinearTermFrequencyNormalization,
  type FlatRows,
  type MemoryBatch,
  type MemoryBatches,
  type MemoryData,
} from '@kdd/datasource';
