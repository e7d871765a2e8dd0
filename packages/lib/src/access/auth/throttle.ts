import { fold } from '../../data/db/index.ts'
import { addressKey, createLimiter, type LimitStore } from '../limits/index.ts'
import { requireRoomToHash } from './hashing.ts'

export interface SignInThrottle {
  /**
   * Runs `check` as one attempt, or throws without running it: a 429, or a 503 while no more passwords can be
   * hashed. An attempt that finds something is a success, and does not count.
   */
  attempt<T>(
    who: { account: string; ip: string },
    check: () => Promise<T | undefined>,
  ): Promise<T | undefined>
  /** Forgets an account's failures. */
  unlock(account: string): Promise<void>
}

const keyOf = (account: string): string => fold(account.trim())

/**
 * Limits failed sign-ins per account and per address. The account is the name as typed, so one that does
 * not exist is throttled like one that does.
 */
export function createSignInThrottle(
  store: LimitStore,
  { perAccount = 10, perAddress = 50, window = 15 * 60_000 } = {},
): SignInThrottle {
  const accounts = createLimiter(store, { name: 'sign-in account', limit: perAccount, window })
  const addresses = createLimiter(store, { name: 'sign-in address', limit: perAddress, window })
  return {
    async attempt({ account, ip }, check) {
      // What cannot be checked now costs no write, and is not held against anyone.
      requireRoomToHash()
      await addresses.hit(addressKey(ip))
      await accounts.hit(keyOf(account))
      const result = await check()
      if (result !== undefined) {
        await addresses.refund(addressKey(ip))
        await accounts.reset(keyOf(account))
      }
      return result
    },
    unlock: (account) => accounts.reset(keyOf(account)),
  }
}
