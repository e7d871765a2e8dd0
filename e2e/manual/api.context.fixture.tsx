import { column, table } from '@hagg/lib/db'
import { recordForm, recordList } from '@hagg/lib/records'
import { path } from '@hagg/lib/routing'
import { defineStore } from '@hagg/lib/store'
import { teamOwner } from '../../apps/web/src/features/teams/index.ts'

declare module '@hagg/lib/features' {
  interface Services {
    repairs: ReturnType<typeof repairStore>
  }
}

export const needs = { api: '*', teams: '*' }
export const repairStore = defineStore(
  table('repairs', {
    id: column.id(),
    teamId: teamOwner(),
    title: column.text().notNull(),
    state: column.enum(['open', 'closed']).notNull(),
    price: column.decimal().notNull(),
  }),
)
export const repairForm = recordForm(repairStore, { title: true, state: true, price: true })
export const repairList = recordList(repairStore, { paths: { list: path('/repairs') }, columns: ['title'] })
