export { type Diagnosis, failure, passed, warning } from './diagnosis.ts'
