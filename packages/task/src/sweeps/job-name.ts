/** In a file of its own, so that a worker can know the name without loading every component. */
export const SWEEP_JOB = 'task.sweep';
