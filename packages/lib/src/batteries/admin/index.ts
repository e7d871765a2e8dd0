export { type AdminEntry, type AdminLook, adminPage } from './entry.ts'
export { adminTable } from './register.ts'
export type { AdminAction, AdminTableOptions } from './table/options.ts'
