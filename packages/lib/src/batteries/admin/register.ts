import type { Deps } from '../../app/features/index.ts'
import { allOwners, type Table } from '../../data/db/index.ts'
import { suggest } from '../../web/records/index.ts'
import { can } from '../../web/routing/index.ts'
import type { AdminEntry } from './entry.ts'
import type { AdminTableOptions, AnyOptions } from './options.ts'
import { exportRows, listRows, runAction, saveRow, showRow } from './pages.tsx'
import { partsOf } from './parts.ts'
import { activitiesOf, recordChange } from './record.ts'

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
  const parts = partsOf(table, options)
  const { paths, form } = parts
  const may = (verb: string) => can(`${options.permission ?? `admin:${options.name}`}:${verb}`)

  return {
    label: parts.label,
    to: paths.list,
    icon: options.icon ?? 'table',
    ...(options.description && { description: options.description }),
    ...(options.section && { section: options.section }),
    order: options.order ?? 0,
    activities: activitiesOf(parts),
    routes(route, deps, look) {
      const store = parts
        .definition(deps.db, {
          afterChange: (change) => recordChange({ ...parts, deps, look }, change),
        })
        .of(allOwners)
      const panel = { ...parts, deps, look, store }
      const relations = Object.keys(options.relations ?? {})
      route.get(paths.list, may('list'), listRows(panel))
      route.get(paths.export, may('export'), exportRows(panel))
      route.get(paths.show, may('show'), showRow(panel))
      if (options.relations) route.get(paths.choices, may('list'), (ctx) => suggest(ctx, store, relations))
      for (const add of [route.get, route.post]) {
        if (form && options.create !== false) add(paths.create, may('create'), saveRow(panel, form))
        if (form) add(paths.edit, may('update'), saveRow(panel, form))
        for (const action of parts.actions) add(action.to, may(action.verb), runAction(panel, action))
      }
    },
  }
}
