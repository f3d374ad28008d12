export {
  defineWriter,
  summarize,
  type BatchReport,
  type Report,
  type Statistics,
  type Writer,
  type WriterContext,
  type WriterSpec,
} from '@kdd/writers';
