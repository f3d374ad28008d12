import { hidePasswords, printable, type Logger } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import { WRITING_PHASE, type RunOptions } from '@kdd/task';
import { writeOutput } from '@kdd/writers';
import * as z from 'zod';
import { Interruption } from './interruption.js';
import { ProgressDisplay } from './progress-display.js';

export const verbosityOptions = {
  verbose: option('verbose', z.boolean().default(false), 'Say what is chosen and done, on standard error.'),
  quiet: option('quiet', z.boolean().default(false), 'Show neither progress nor warnings.'),
};

/** The user's side of a command: output, messages, progress and Ctrl-C. */
export class Terminal {
  readonly interruption = new Interruption();
  private readonly progress = new ProgressDisplay(standardError);

  /** Writes lines to standard output. */
  print(lines: readonly string[]): Promise<void> {
    return this.write([`${lines.join('\n')}\n`]);
  }

  write(content: Iterable<string>): Promise<void> {
    this.progress.clear();
    return writeOutput(undefined, content, { inputFiles: [], checkpoint: () => Promise.resolve() });
  }

  /** Writes a message to standard error. */
  tell(message: string): void {
    this.progress.clear();
    standardError().write(`${hidePasswords(message).split('\n').map(printable).join('\n')}\n`);
  }

  /** Connects a run to this terminal. `showNotes` is for when no summary will. */
  follow({ verbose, quiet }: OptionValues<typeof verbosityOptions>, showNotes: boolean = false): RunOptions {
    const teller =
      (prefix: string, shown: boolean): Logger['warn'] =>
      (message) => {
        if (shown) this.tell(prefix + message);
      };
    return {
      signal: this.interruption.signal,
      logger: {
        warn: teller('Warning: ', !quiet),
        note: teller('', verbose || (showNotes && !quiet)),
        debug: teller('', verbose),
      },
      onProgress: (progress) => {
        if (progress.phase === WRITING_PHASE) {
          this.interruption.listen();
          this.progress.clear();
        } else if (!quiet) this.progress.update(progress);
      },
    };
  }
}

/** Opening it takes 4 ms, which most runs can spare. If it is closed there is nobody left to tell. */
function standardError(): NodeJS.WriteStream {
  const { stderr } = process;
  return stderr.listeners('error').includes(ignore) ? stderr : stderr.on('error', ignore);
}

const ignore = (): void => undefined;
