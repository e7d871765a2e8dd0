import { UserError } from '../../base/errors.ts'
import { isWorker } from '../../base/primary.ts'
import type { SessionRecord, SessionStore } from './store.ts'

/** Sessions in this process alone, lost when it ends: for tests and small tools. */
export function memorySessionStore(): SessionStore {
  if (isWorker) {
    throw new UserError(
      'Workers cannot share sessions in memory. Use databaseSessionStore, or set SERVER_WORKERS=1.',
    )
  }
  const records = new Map<string, SessionRecord>()
  // Values go through JSON as they do in a database, so that both stores give the same back.
  const asStored = (data: SessionRecord['data']): SessionRecord['data'] => JSON.parse(JSON.stringify(data))
  const deleteWhere = (matches: (record: SessionRecord) => boolean): number =>
    [...records.values()].filter((record) => matches(record) && records.delete(record.id)).length

  return {
    get: async (id) => structuredClone(records.get(id)),
    async create(record) {
      records.set(record.id, { ...record, data: asStored(record.data) })
    },
    async touch(id, seenAt) {
      const record = records.get(id)
      if (record) record.seenAt = seenAt
    },
    async update(id, change) {
      const record = records.get(id)
      if (!record) return undefined
      record.data = asStored(change(asStored(record.data)))
      return asStored(record.data)
    },
    async delete(id) {
      const record = records.get(id)
      records.delete(id)
      return record
    },
    listByUser: async (userId) => structuredClone([...records.values()].filter((r) => r.userId === userId)),
    deleteByUser: async (userId, exceptId) => deleteWhere((r) => r.userId === userId && r.id !== exceptId),
    sweep: async (before) => deleteWhere((r) => r.createdAt < before.createdAt || r.seenAt < before.seenAt),
  }
}
