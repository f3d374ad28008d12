import { Worker } from 'node:worker_threads';

const GRACE_MILLISECONDS = 500;

/**
 * A listener for SIGINT is never called inside a loop that does not pause. A script with `breakOnSigint` hears the
 * signal on any thread, and leaves the default action in place, by which a second signal ends the process.
 */
const WATCHDOG = `
const { parentPort, workerData: answered } = require('node:worker_threads');
globalThis.sleep = () => {
  parentPort.postMessage('watching');
  Atomics.wait(answered, 0, 0);
};
try {
  require('node:vm').runInThisContext('sleep()', { breakOnSigint: true });
} catch {
  parentPort.postMessage('interrupted');
  if (Atomics.wait(answered, 0, 0, ${GRACE_MILLISECONDS}) === 'timed-out') process.kill(process.pid, 'SIGINT');
}`;

/**
 * Calls `onInterrupt` after Ctrl-C. If this thread is too busy for that, the process dies of the signal, as it does
 * until the promise resolves, or if the watchdog cannot start.
 */
export function watchForInterrupt(onInterrupt: () => void): Promise<void> {
  const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: answered });
  return new Promise((resolve) => {
    worker.on('error', () => resolve());
    worker.on('message', (message: 'watching' | 'interrupted') => {
      if (message === 'watching') {
        worker.unref();
        return resolve();
      }
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
      onInterrupt();
    });
  });
}
