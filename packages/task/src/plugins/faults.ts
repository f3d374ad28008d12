import type * as z from 'zod';

/** The first thing that is wrong with a value, with the way to it: "options.k.flag: must be …". */
export function faultOf(schema: z.ZodType, value: unknown): string | undefined {
  // These schemas are made for one value, so compiling them would cost more than it saves.
  const issue = schema.safeParse(value, { jitless: true }).error?.issues[0];
  if (!issue) return undefined;
  const path = issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return path === '' ? issue.message : `${path.replace(/^\./, '')}: ${issue.message}`;
}

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;
