import { inPrimary } from '../../base/primary.ts'

/** One worker's side of a limit on what is open at once, in all workers together. */
export interface Seats {
  /** Takes a seat, and past `limit` the key's oldest is lost. Resolves when this one is lost or left. */
  take(key: string, id: number, limit: number): Promise<void>
  leave(key: string, id: number): Promise<void>
}

interface Seat {
  owner: Seats
  id: number
  end(): void
}

/** For the primary: gives each worker its `Seats`, which are all free again once `ended` resolves. */
export function seating(): (ended: Promise<unknown>) => Seats {
  const rows = new Map<string, Seat[]>()

  function free(key: string, isOver: (seat: Seat, index: number) => boolean): void {
    const row = rows.get(key) ?? []
    const over = new Set(row.filter(isOver))
    for (const seat of over) seat.end()
    const staying = row.filter((seat) => !over.has(seat))
    if (staying.length > 0) rows.set(key, staying)
    else rows.delete(key)
  }

  return (ended) => {
    const owner: Seats = {
      take: (key, id, limit) =>
        new Promise((end) => {
          const row = [...(rows.get(key) ?? []), { owner, id, end }]
          rows.set(key, row)
          free(key, (_, index) => index < row.length - limit)
        }),
      leave: async (key, id) => free(key, (seat) => seat.owner === owner && seat.id === id),
    }
    void ended.then(() => {
      for (const key of rows.keys()) free(key, (seat) => seat.owner === owner)
    })
    return owner
  }
}

let lastId = 0

/** For a worker: takes a seat, and gives the function that leaves it. `onEnd` is called however it ends. */
export function takeSeat(key: string, limit: number, onEnd: () => void): () => void {
  const seats = inPrimary<Seats>('seats', ['take', 'leave'])
  const id = ++lastId
  seats.take(key, id, limit).then(onEnd, onEnd)
  return () => void seats.leave(key, id).catch(() => {})
}
