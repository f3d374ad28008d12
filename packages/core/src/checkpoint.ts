import { KddError } from './errors.js';

const SLICE_MILLISECONDS = 15;

/** Returns a function that hands the thread to the event loop now and then, so that signals and timers arrive. */
export function createCheckpoint(signal?: AbortSignal): () => Promise<void> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  return async () => {
    if (performance.now() >= sliceEnd) {
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    if (signal?.aborted) throw new KddError('KDD_ABORTED', 'The run was stopped.', { cause: signal.reason });
  };
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => (typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve)));
}
