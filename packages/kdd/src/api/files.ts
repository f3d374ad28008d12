export {
  AutoParser,
  ConcatenateFilesDatabaseConnection,
  defineParser,
  FileBasedDatabaseConnection,
  InputStreamDatabaseConnection,
  LibSVMFormatParser,
  NumberVectorLabelParser,
  type Input,
  type Line,
  type Parser,
  type ParserSpec,
  type TextInput,
} from '@kdd/datasource';
export { loadModel, saveModel } from '@kdd/task';
export {
  ClusteringVectorDumper,
  CsvWriter,
  DiscardResultHandler,
  JsonWriter,
  ResultWriter,
  SummaryWriter,
} from '@kdd/writers';
