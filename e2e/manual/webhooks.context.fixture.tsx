import { column, table } from '@hagg/lib/db'
import { defineStore } from '@hagg/lib/store'

declare module '@hagg/lib/features' {
  interface Services {
    tickets: ReturnType<typeof ticketStore>
  }
}

export const ticketStore = defineStore(
  table('tickets', { id: column.id(), state: column.enum(['open', 'closed']) }),
)
