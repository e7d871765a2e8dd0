export { defineStore, type RowOf, type Rows, type Store } from './define.ts'
export type { Change, Count, Key, Query } from './types.ts'
