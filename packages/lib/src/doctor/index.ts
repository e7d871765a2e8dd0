export { type DoctorOptions, doctorCommand } from './command.ts'
export { type Diagnosis, failure, passed, warning } from './diagnosis.ts'
