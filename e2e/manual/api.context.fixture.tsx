import { column, table } from '@hagg/lib/db'
import { recordForm, recordList } from '@hagg/lib/records'
import { path } from '@hagg/lib/routing'
import { defineStore } from '@hagg/lib/store'
import { teamOwner } from '../../apps/web/src/features/teams/index.ts'

declare module '@hagg/lib/features' {
  interface Services {
    tickets: ReturnType<typeof ticketStore>
  }
}

export const needs = { api: '*', teams: '*' }
export const ticketStore = defineStore(
  table('tickets', {
    id: column.id(),
    teamId: teamOwner(),
    title: column.text().notNull(),
    state: column.enum(['open', 'closed']).notNull(),
    price: column.decimal().notNull(),
  }),
)
export const ticketForm = recordForm(ticketStore, { title: true, state: true, price: true })
export const ticketList = recordList(ticketStore, { paths: { list: path('/tickets') }, columns: ['title'] })
