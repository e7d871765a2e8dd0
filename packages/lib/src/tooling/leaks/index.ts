export { findLeaks } from './find.ts'
