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
