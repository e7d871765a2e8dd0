import { column, table } from '@hagg/lib/db'
import { defineStore } from '@hagg/lib/store'

declare module '@hagg/lib/features' {
  interface Services {
    invoices: ReturnType<typeof invoiceStore>
  }
}

export const invoiceStore = defineStore(
  table('invoices', { id: column.id(), state: column.enum(['open', 'closed']) }),
)
