const STATUS_BY_SIGNAL = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };
/** Time for the run to notice and clean up. One that waits for standard input never notices. */
const GRACE_MILLISECONDS = 1000;

/** Turns Ctrl-C and its kin into an abort, so that the run can remove what it has half written. */
export class Interruption {
  /** The exit status, once a signal has come. */
  status?: number;
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private listening = false;

  /** Until this is called, a signal ends the process on the spot, even inside a loop that never pauses. */
  listen(): void {
    if (this.listening) return;
    this.listening = true;
    for (const [name, status] of Object.entries(STATUS_BY_SIGNAL)) {
      process.once(name, () => {
        process.exitCode = this.status = status;
        this.controller.abort();
        setTimeout(() => process.exit(status), GRACE_MILLISECONDS).unref();
      });
    }
  }
}
