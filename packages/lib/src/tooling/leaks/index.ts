export { findLeaks, type LeakOptions, type LeakReport } from './find.ts'
