/** A session as it is stored. Its id is the hash of the cookie's token, so a copy of it opens nothing. */
export interface SessionRecord {
  id: string
  userId: number | null
  data: Record<string, unknown>
  createdAt: Date
  seenAt: Date
}

/** Where sessions live. Only `create` may add one, so nothing brings an ended session back. */
export interface SessionStore {
  get(id: string): Promise<SessionRecord | undefined>
  create(record: SessionRecord): Promise<void>
  touch(id: string, seenAt: Date): Promise<void>
  /** Replaces the data with `change(data)` as one step. Gives the new data, or nothing if it has ended. */
  update(
    id: string,
    change: (data: SessionRecord['data']) => SessionRecord['data'],
  ): Promise<SessionRecord['data'] | undefined>
  /** Gives the session that it removed. */
  delete(id: string): Promise<SessionRecord | undefined>
  listByUser(userId: number): Promise<SessionRecord[]>
  /** Gives the number removed. */
  deleteByUser(userId: number, exceptId?: string): Promise<number>
  /** Removes the sessions created, or last seen, before these times. Gives their number. */
  sweep(before: { createdAt: Date; seenAt: Date }): Promise<number>
}
