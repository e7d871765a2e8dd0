export { type AdminEntry, adminPage } from './entry.ts'
export type { AdminAction, AdminLook, AdminTableOptions } from './options.ts'
export { adminTable } from './register.ts'
