export {
  defineJob,
  type Job,
  type JobDefinition,
  type JobSchema,
  PermanentJobError,
  type RunningJob,
} from './define.ts'
export { createJobs, type EnqueueOptions, type Jobs, type JobsOptions } from './jobs.ts'
export {
  cancellableStates,
  type JobState,
  jobStates,
  jobs as jobsTable,
  jobTables,
  retryableStates,
} from './schema.ts'
export type { JobQuery, JobSummary } from './store.ts'
export type { WorkerOptions } from './worker.ts'
