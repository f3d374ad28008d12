import type { Logger } from '@kdd/core';

/** Keeps a run's warnings and notes for its report, each once, and passes them on. */
export class Journal implements Logger {
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  /** In a stream, the batch being worked on, which warnings then name. */
  batch?: string;

  constructor(private readonly listener: Logger) {}

  readonly warn = (message: string): void => {
    const located = this.batch === undefined || message.includes(this.batch) ? message : `${this.batch}: ${message}`;
    if (addNew(this.warnings, located)) this.listener.warn(located);
  };

  readonly note = (message: string): void => {
    if (addNew(this.notes, message)) this.listener.note(message);
  };

  readonly debug = (message: string): void => this.listener.debug(message);
}

function addNew(messages: string[], message: string): boolean {
  return !messages.includes(message) && messages.push(message) > 0;
}
