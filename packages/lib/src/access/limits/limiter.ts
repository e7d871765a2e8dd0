import { isIPv6 } from 'node:net'
import { HttpError } from '../../base/errors.ts'
import { hashToken } from '../../base/secrets.ts'

/** Counters that each last for one window of time. */
export interface LimitStore {
  /** Counts one more, as one step, starting a new window if the last is over. */
  add(key: string, window: number): Promise<{ count: number; resetAt: Date }>
  subtract(key: string): Promise<void>
  delete(key: string): Promise<void>
  /** Removes counters whose window is over. */
  sweep(): Promise<void>
}

export interface LimiterOptions {
  /** Keeps these counters apart from other limiters' in the same store. */
  name: string
  limit: number
  /** Milliseconds. */
  window: number
}

export interface Limiter {
  /** Counts an attempt, and throws a 429 with `Retry-After` once there were too many. */
  hit(key: string): Promise<void>
  /** Takes one attempt back. Count first and refund on success, so that parallel guesses all count. */
  refund(key: string): Promise<void>
  reset(key: string): Promise<void>
}

/**
 * Allows `limit` attempts per key and window. Keys are stored hashed.
 *
 * @example const exports = createLimiter(deps.limits, { name: 'export', limit: 5, window: 60_000 })
 */
export function createLimiter(store: LimitStore, { name, limit, window }: LimiterOptions): Limiter {
  const stored = (key: string): string => `${name} ${hashToken(key)}`
  return {
    async hit(key) {
      const { count, resetAt } = await store.add(stored(key), window)
      if (count <= limit) return
      const seconds = Math.max(1, Math.ceil((resetAt.getTime() - Date.now()) / 1000))
      throw new HttpError(429, '', { headers: { 'retry-after': String(seconds) } })
    },
    refund: (key) => store.subtract(stored(key)),
    reset: (key) => store.delete(stored(key)),
  }
}

/** The key to limit an address by. One IPv6 customer has a whole /64, so that counts as one. */
export function addressKey(ip: string): string {
  if (!isIPv6(ip)) return ip
  const [head = [], tail = []] = ip.split('::').map((half) => (half ? half.split(':') : []))
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail]
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':')
}
