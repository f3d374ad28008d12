export { loadModel, saveModel } from '@kdd/task';
export {
  ClusteringVectorDumper,
  CsvWriter,
  DiscardResultHandler,
  HtmlWriter,
  JsonWriter,
  ResultWriter,
  SummaryWriter,
} from '@kdd/writers';
