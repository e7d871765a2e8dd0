import { and, eq, lt } from 'drizzle-orm'
import { type Column, column, type Database, table } from '../../data/db/index.ts'
import { createLimiter, type LimitStore } from '../limits/index.ts'
import { hashRecoveryCode, newRecoveryCodes } from './recovery-codes.ts'
import type { Vault } from './vault.ts'

/** The table for `createTotp`. A row goes when the user with that id does. */
export const totpTable = (userId: () => Column) =>
  table('totp', {
    userId: column.integer().notNull().references(userId, { onDelete: 'cascade' }).primaryKey(),
    secret: column.text().notNull(),
    /** The 30-second step of the last code that was accepted. Only later ones are. */
    lastStep: column.integer().notNull(),
    recoveryHashes: column.json<string[]>().notNull(),
  })

/** Codes from an authenticator app, with recovery codes for when it is lost. Each code works once. */
export interface Totp {
  /** How many recovery codes a user has left, or nothing if they have no authenticator. */
  status(userId: number): Promise<{ recoveryCodes: number } | undefined>
  /** A new secret, sealed, to keep until the user has shown that their app has it. */
  draft(userId: number): Promise<string>
  /** A draft as an app takes it: the key to type, and the address for a QR code. */
  reveal(userId: number, draft: string, names: { issuer: string; label: string }): Promise<TotpSetup>
  /** Gives the recovery codes; or nothing, if the code is wrong or the user has an authenticator. */
  enable(userId: number, draft: string, code: string): Promise<string[] | undefined>
  /**
   * Uses up a code of either kind, and says which it was. Throws a 429 after too many wrong ones, so call
   * it outside a transaction, which would take the count back.
   */
  verify(userId: number, code: string): Promise<'app' | 'recovery' | undefined>
  /** Voids the recovery codes and gives new ones, if the user has an authenticator. */
  renewRecoveryCodes(userId: number): Promise<string[] | undefined>
  /** Says whether the user had one. */
  disable(userId: number): Promise<boolean>
}

export interface TotpSetup {
  key: string
  uri: string
}

export interface TotpOptions {
  db: Database
  table: ReturnType<typeof totpTable>
  vault: Vault
  limits: LimitStore
  /** Steps either way that count too, to allow for typing and for a clock that is off. Default: 1. */
  drift?: number
}

const period = 30_000
const ownerOf = (userId: number): string => `totp of user ${userId}`
const digitsOf = (code: string): string | undefined =>
  /^\d{6}$/.exec(code.normalize('NFKC').replace(/[\s\p{Pd}]/gu, ''))?.[0]

export function createTotp({ db, table: t, vault, limits, drift = 1 }: TotpOptions): Totp {
  // Three of a million codes are right at any moment, so patient guessing needs a limit too.
  const limiters = [
    createLimiter(limits, { name: 'totp', limit: 5, window: 5 * 60_000 }),
    createLimiter(limits, { name: 'totp day', limit: 20, window: 24 * 3600_000 }),
  ]
  const of = (userId: number) => eq(t.userId, userId)
  const find = async (userId: number) => (await db.select().from(t).where(of(userId)))[0]

  /** The step that a code is for. */
  async function stepOf(userId: number, sealed: string, token: string): Promise<number | undefined> {
    const { TOTP } = await import('otpauth')
    const secret = await vault.open(sealed, ownerOf(userId))
    const timestamp = Date.now()
    const offset = new TOTP({ secret }).validate({ token, timestamp, window: drift })
    return offset === null ? undefined : Math.floor(timestamp / period) + offset
  }

  async function useAppCode(userId: number, digits: string): Promise<boolean> {
    const row = await find(userId)
    const step = row && (await stepOf(userId, row.secret, digits))
    if (!row || step === undefined) return false
    const unused = and(of(userId), eq(t.secret, row.secret), lt(t.lastStep, step))
    return (await db.update(t).set({ lastStep: step }).where(unused)).changes > 0
  }

  const changeRecoveryCodes = (userId: number, change: (hashes: string[]) => string[] | false) =>
    db.transaction(async () => {
      await db.lock(ownerOf(userId))
      const row = await find(userId)
      const recoveryHashes = row && change(row.recoveryHashes)
      if (recoveryHashes) await db.update(t).set({ recoveryHashes }).where(of(userId))
      return Boolean(recoveryHashes)
    })

  function useRecoveryCode(userId: number, code: string): Promise<boolean> {
    const hash = hashRecoveryCode(code)
    return changeRecoveryCodes(userId, (all) => all.includes(hash) && all.filter((other) => other !== hash))
  }

  return {
    async status(userId) {
      const row = await find(userId)
      return row && { recoveryCodes: row.recoveryHashes.length }
    },
    async draft(userId) {
      const { Secret } = await import('otpauth')
      return vault.seal(new Secret({ size: 20 }).base32, ownerOf(userId))
    },
    async reveal(userId, draft, { issuer, label }) {
      const { TOTP } = await import('otpauth')
      const key = await vault.open(draft, ownerOf(userId))
      // A colon parts the issuer from the label.
      return { key, uri: new TOTP({ issuer: issuer.replaceAll(':', ' '), label, secret: key }).toString() }
    },
    async enable(userId, secret, code) {
      const digits = digitsOf(code)
      const lastStep = digits ? await stepOf(userId, secret, digits) : undefined
      if (lastStep === undefined) return undefined
      const codes = newRecoveryCodes()
      const row = { userId, secret, lastStep, recoveryHashes: codes.map(hashRecoveryCode) }
      return (await db.insert(t).values(row).onConflictDoNothing()).changes > 0 ? codes : undefined
    },
    async verify(userId, code) {
      const digits = digitsOf(code)
      const kind = digits ? 'app' : 'recovery'
      // The kinds count apart, so that someone whose phone shows wrong codes still gets in.
      const key = `${userId} ${kind}`
      for (const limiter of limiters) await limiter.hit(key)
      if (!(await (digits ? useAppCode(userId, digits) : useRecoveryCode(userId, code)))) return undefined
      for (const limiter of limiters) await limiter.refund(key)
      return kind
    },
    async renewRecoveryCodes(userId) {
      const codes = newRecoveryCodes()
      return (await changeRecoveryCodes(userId, () => codes.map(hashRecoveryCode))) ? codes : undefined
    },
    async disable(userId) {
      for (const limiter of limiters)
        for (const kind of ['app', 'recovery']) await limiter.reset(`${userId} ${kind}`)
      return (await db.delete(t).where(of(userId))).changes > 0
    },
  }
}
