import { createCursor } from './messages.js';

/** How often a thread that only waits looks for an abort. */
const POLL_MILLISECONDS = 25;

/** One call of `map`: its inputs, and the outputs as they come in from any thread. */
export class Round {
  readonly cursor = createCursor();
  private readonly outputs: unknown[];
  private missing: number;
  private failure?: Error;
  private wake?: () => void;

  constructor(
    readonly inputs: readonly unknown[],
    private readonly onEachDone?: () => void,
  ) {
    this.outputs = new Array<unknown>(inputs.length);
    this.missing = inputs.length;
  }

  get hasUnclaimedInputs(): boolean {
    return Atomics.load(this.cursor, 0) < this.inputs.length;
  }

  deliver(index: number, output: unknown): void {
    this.outputs[index] = output;
    this.onEachDone?.();
    if (--this.missing === 0) this.wake?.();
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.withdraw();
    this.wake?.();
  }

  /** Leaves nothing to claim. */
  withdraw(): void {
    Atomics.store(this.cursor, 0, this.inputs.length);
  }

  async allOutputs(checkpoint: () => Promise<void>): Promise<unknown[]> {
    while (this.missing > 0) {
      if (this.failure) throw this.failure;
      let timer: ReturnType<typeof setTimeout> | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, POLL_MILLISECONDS);
      });
      clearTimeout(timer);
      await checkpoint();
    }
    return this.outputs;
  }
}
