import { KddError } from '@kdd/core';
import { checkModel } from './check-model.js';
import type * as files from './model-file.js';

function refuse(file: string): never {
  throw new KddError('KDD_PARAMETER', 'A browser has no files for a model.', {
    place: { file },
    remedy: 'Take report.model(), and keep it as JSON.',
  });
}

export const writeModel: typeof files.writeModel = async (_model, file) => refuse(file);
export const openModel: typeof files.openModel = async (from) =>
  typeof from === 'string' ? refuse(from) : checkModel(from);
