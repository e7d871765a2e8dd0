export { defineStore, type RowOf, type Rows } from './define.ts'
export type { Change, Key, Query } from './types.ts'
