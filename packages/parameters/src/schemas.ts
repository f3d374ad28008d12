import * as z from 'zod';

/** The source of a JavaScript regular expression. */
export const regularExpression = z
  .string()
  .refine(compiles, 'must be a regular expression')
  .describe('a regular expression');

function compiles(source: string): boolean {
  try {
    new RegExp(source);
    return true;
  } catch {
    return false;
  }
}
