export {
  defineStore,
  type OwnedStore,
  type RowOf,
  type Rows,
  type Store,
  type StoreDefinition,
} from './define.ts'
export type { Change, Count, Key, Named, Query, Selection, StoreHooks } from './types.ts'
