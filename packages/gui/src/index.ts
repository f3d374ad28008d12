export { isJobProcess } from './jobs/job-process.js';
export { performJob } from './jobs/perform.js';
export { startGui } from './server/server.js';
