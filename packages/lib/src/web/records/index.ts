export { confirmDeletion, type DeletionOptions } from './actions/deletion.tsx'
export { type ActionOptions, confirmAction } from './actions/run.tsx'
export { suggest } from './fields/picker.tsx'
export { type RecordFormDefinition, type RecordFormOptions, recordForm } from './form/define.ts'
export type { RecordFormResult, RecordFormState } from './form/saving.ts'
export { RecordForm } from './form/view.tsx'
export { type KeyParam, keyParam } from './key-param.ts'
export {
  type ListState,
  type RecordListDefinition,
  type RecordListOptions,
  recordList,
} from './list/define.ts'
export { List } from './list/view.tsx'
export { rowRule } from './row-rule.ts'
export { countByDay } from './show/by-day.ts'
export { Details, type ShownColumn } from './show/columns.tsx'
export { RouteLink } from './show/links.tsx'
export { titleOf } from './show/text.ts'
