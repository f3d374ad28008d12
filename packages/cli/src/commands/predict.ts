import { option, Parameterizer } from '@kdd/parameters';
import { predictionStages, taskOptions } from '@kdd/task';
import * as z from 'zod';
import type { Command } from '../command.js';
import { reportingOptions, runTask } from '../run-task.js';

const { connection, evaluators, writers, threads } = taskOptions;
const options = {
  model: option('model', z.string().min(1), 'The file that -model.out wrote.'),
  ...{ connection, evaluators, writers, threads },
  ...reportingOptions,
};

export const predictCommand: Command = {
  usage: 'predict',
  summary: 'Labels new rows or documents by a saved model.',
  options,
  async run(invocation) {
    const { registry, given } = invocation;
    const { model, ...values } = new Parameterizer(registry).parse(options, given);
    await runTask({ ...values, ...(await predictionStages(model, values.connection, registry)) }, invocation);
  },
};
