export { batch } from './batch.js';
export type {
  BatchFailure,
  BatchOptions,
  BatchProgress,
  BatchResult,
  BatchSink,
  WorkerOptions,
  WorkerResult,
} from './options.js';
export { worker } from './worker.js';
