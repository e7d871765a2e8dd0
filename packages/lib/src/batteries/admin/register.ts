import type { Deps } from '../../app/features/index.ts'
import type { Table } from '../../data/db/index.ts'
import { can } from '../../web/routing/index.ts'
import type { AdminEntry } from './entry.ts'
import { confirmAction, runAction } from './pages/action.tsx'
import { showRow } from './pages/detail.tsx'
import { createRow, showEdit, showNew, updateRow } from './pages/edit.tsx'
import { exportRows } from './pages/export.ts'
import { listRows } from './pages/list.tsx'
import { hasKey, keyOf } from './table/keys.ts'
import { t } from './table/messages.ts'
import { modelOf } from './table/model.ts'
import type { AdminAction, AdminTableOptions, AnyOptions, Row } from './table/options.ts'
import { suggest } from './table/relation-field.tsx'

/**
 * Puts a table in the panel. It is read-only until it has a `form`, `delete` or `actions`.
 *
 * @example
 * admin: [adminTable(books, { name: 'books', list: ['title', 'due'], form: { title: true, due: true }, delete: true })]
 */
export function adminTable<T extends Table, D extends Deps = Deps>(
  table: T,
  typed: AdminTableOptions<NoInfer<T>, D>,
): AdminEntry<D> {
  // The options have been checked against the table; from here on columns go by name.
  const options = typed as unknown as AnyOptions
  const remove: AdminAction<Row> = {
    label: () => t('Delete'),
    confirm: () => t('This cannot be undone.'),
    danger: true,
    run: (row, { db }) => db.delete(table).where(hasKey(model, keyOf(model, row))),
  }
  const model = modelOf(table, {
    ...options,
    actions: { ...options.actions, ...(options.delete && { delete: remove }) },
  })
  const { paths } = model
  const may = (verb: string) => can(`${options.permission ?? `admin:${options.name}`}:${verb}`)

  return {
    label: model.label,
    to: paths.list,
    icon: options.icon ?? 'table',
    ...(options.description && { description: options.description }),
    order: options.order ?? 0,
    routes(route, deps, look) {
      const panel = { ...model, deps, look }
      route.get(paths.list, may('list'), listRows(panel))
      route.get(paths.export, may('export'), exportRows(panel))
      route.get(paths.show, may('show'), showRow(panel))
      if (options.relations) route.get(paths.choices, may('list'), suggest(panel))
      if (options.form && options.create !== false) {
        route.get(paths.create, may('create'), showNew(panel))
        route.post(paths.create, may('create'), createRow(panel))
      }
      if (options.form) {
        route.get(paths.edit, may('update'), showEdit(panel))
        route.post(paths.edit, may('update'), updateRow(panel))
      }
      for (const action of model.actions) {
        route.get(action.path, may(action.name), confirmAction(panel, action))
        route.post(action.path, may(action.name), runAction(panel, action))
      }
    },
  }
}
