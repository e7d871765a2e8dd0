import type { LimitStore } from './limiter.ts'

/** Counters in this process alone. Past `capacity` keys the oldest tenth is forgotten. */
export function memoryLimitStore(capacity = 100_000): LimitStore {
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
