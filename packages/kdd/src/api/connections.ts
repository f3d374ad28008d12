export {
  defineConnection,
  MemoryConnection,
  MemoryStreamConnection,
  RandomDoubleVectorDatabaseConnection,
  type Connection,
  type ConnectionOptions,
  type ConnectionSpec,
  type Dataset,
  type FlatRows,
  type MemoryBatch,
  type MemoryBatches,
  type MemoryData,
} from '@kdd/datasource';
