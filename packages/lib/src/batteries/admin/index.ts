export { type AdminEntry, adminPage } from './entry.ts'
export { adminTable } from './register.ts'
export type { AdminLook } from './table/model.ts'
export type { AdminAction, AdminTableOptions } from './table/options.ts'
