import type { AnyJob } from '@kdd/compute';
import type { Job, Logger } from '@kdd/core';
import type { Recipe } from '@kdd/parameters';
import type { Registry } from '@kdd/task';
import * as z from 'zod';

/** A job that can run in another process: its data names files instead of holding rows, and is checked on arrival. */
export interface PortableJob<Shared, Input, Output> extends Job<Shared, Input, Output> {
  readonly schemas: {
    readonly shared: z.ZodType<Shared>;
    readonly input: z.ZodType<Input>;
    readonly output: z.ZodType<Output>;
  };
}

/** A portable job of any types. */
export type AnyPortableJob = AnyJob & Pick<PortableJob<unknown, unknown, unknown>, 'schemas'>;

/** What the process that runs a job provides. Nothing in a job can change it. */
export interface Site {
  readonly registry: Registry;
  /** Returns the path if a job may use it, and throws otherwise. */
  readonly confine: (path: string) => string;
}

export const recipeSchema: z.ZodType<Recipe> = z.object({
  kind: z.string(),
  name: z.string(),
  options: z.record(z.string(), z.unknown()),
});

export const anyNumber = z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])]);

/** What a job has to say, for the logger of the run. */
export const messagesSchema = z.array(z.tuple([z.enum(['warn', 'note', 'debug']), z.string()]).readonly());
export type Messages = z.output<typeof messagesSchema>;

export function loggerInto(messages: Messages): Logger {
  const keep = (level: keyof Logger) => (text: string) => void messages.push([level, text]);
  return { warn: keep('warn'), note: keep('note'), debug: keep('debug') };
}
