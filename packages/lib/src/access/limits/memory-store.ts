import { inPrimary, isWorker } from '../../base/primary.ts'
import type { LimitStore } from './limiter.ts'

/**
 * Counters in this server's memory. Past `capacity` keys the oldest tenth is forgotten. With several workers,
 * every such store is one that they share, of the default capacity, so give each limiter a name of its own.
 */
export function memoryLimitStore(capacity = 100_000): LimitStore {
  if (isWorker) return inPrimary<LimitStore>('counters', ['add', 'subtract', 'delete', 'sweep'])
  const counters = new Map<string, { count: number; resetAt: Date }>()
  return {
    async add(key, window) {
      let counter = counters.get(key)
      if (!counter || counter.resetAt.getTime() <= Date.now()) {
        counters.delete(key)
        if (counters.size >= capacity) {
          for (const oldest of counters.keys().take(Math.ceil(capacity / 10))) counters.delete(oldest)
        }
        counter = { count: 0, resetAt: new Date(Date.now() + window) }
        counters.set(key, counter)
      }
      counter.count++
      return { ...counter }
    },
    async subtract(key) {
      const counter = counters.get(key)
      if (counter?.count) counter.count--
    },
    async delete(key) {
      counters.delete(key)
    },
    async sweep() {
      for (const [key, { resetAt }] of counters) if (resetAt.getTime() <= Date.now()) counters.delete(key)
    },
  }
}
