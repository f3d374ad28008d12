export type {
  Executor,
  Job,
  JobContext,
  JobSession,
  Logger,
  Progress,
  Random,
  RandomSource,
  RunContext,
} from '@kdd/core';
