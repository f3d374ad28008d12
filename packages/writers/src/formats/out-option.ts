import { option } from '@kdd/parameters';
import * as z from 'zod';

export const outFileOption = option(
  'out',
  z.string().min(1).optional(),
  'The file to write, instead of standard output.',
);
