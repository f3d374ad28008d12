import { watchForInterrupt } from './watchdog.js';

const STATUS_BY_SIGNAL = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };
/** Time for the run to notice and clean up. One that waits for standard input never notices. */
const GRACE_MILLISECONDS = 1000;

/** Turns Ctrl-C and its kin into an abort, so that the run can remove what it has half written. */
export class Interruption {
  /** The exit status, once a signal has come. */
  status?: number;
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private readonly handled = new Set<string>();

  /** Until this is called, a signal ends the process on the spot, even inside a loop that never pauses. */
  listen(): void {
    for (const [name, status] of Object.entries(STATUS_BY_SIGNAL)) {
      if (!this.handled.has(name)) process.once(name, () => this.stop(status, name));
      this.handled.add(name);
    }
  }

  /** Handles Ctrl-C in a way that also ends a plugin's loop that never pauses. It costs a thread. */
  watch(): Promise<void> {
    this.handled.add('SIGINT');
    return watchForInterrupt(() => this.stop(STATUS_BY_SIGNAL.SIGINT, 'SIGINT'));
  }

  private stop(status: number, name: string): void {
    process.exitCode = this.status = status;
    this.controller.abort(name);
    setTimeout(() => process.exit(status), GRACE_MILLISECONDS).unref();
  }
}
