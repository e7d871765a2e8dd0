import { randomBytes } from 'node:crypto'
import { and, eq, sql } from 'drizzle-orm'
import { names } from '../../access/authz/scopes.ts'
import { found, InvalidInput } from '../../base/errors.ts'
import { hashToken } from '../../base/secrets.ts'
import { quote } from '../../base/text/index.ts'
import { type Database, eachRow } from '../../data/db/index.ts'
import type { ActingToken } from '../../web/context/site.ts'
import { t } from './messages.ts'
import type { ApiTables } from './schema.ts'

/** What is kept of a token. The token itself is not. */
export interface ApiToken extends ActingToken {
  userId: number
  /** Its first characters. */
  start: string
  createdAt: Date
  expiresAt: Date
  /** To the minute. */
  usedAt: Date | null
}

export interface ApiTokens {
  /** `lifetime` is in milliseconds. `secret` is the token itself, which nothing can show again. */
  issue(
    userId: number,
    values: { name: string; scopes: readonly string[]; lifetime: number },
  ): Promise<ApiToken & { secret: string }>
  /** Expired ones are among them. */
  list(userId: number): Promise<ApiToken[]>
  /** Those of one user or of all, a hundred at a time. */
  each(userId?: number): AsyncIterable<ApiToken>
  /** With `userId`, only if it is that user's. Gives the token that is gone, if there was one. */
  revoke(id: number, userId?: number): Promise<ApiToken | undefined>
}

const prefix = 'hagg_'
const form = new RegExp(`^${prefix}[\\da-f]{64}$`)
const mostTokens = 50
const usedEvery = 60_000

/** `permissions` gives all that a scope can name. */
export function tokenStore(db: Database, { tokens }: ApiTables, permissions: () => readonly string[]) {
  const { id, userId, name, start, scopes, createdAt, expiresAt, usedAt } = tokens
  const fields = { id, userId, name, start, scopes, createdAt, expiresAt, usedAt }
  const byHash = db.prepare(
    db
      .select(fields)
      .from(tokens)
      .where(eq(tokens.hash, sql.placeholder('hash'))),
  )
  const of = (user: number | undefined) => (user === undefined ? undefined : eq(userId, user))
  const list: ApiTokens['list'] = async (user) => db.select(fields).from(tokens).where(of(user)).orderBy(id)

  function checkScopes(given: readonly string[]): string[] {
    const known = permissions()
    const idle = given.find((scope) => scope !== '*' && !known.some((one) => names(scope, one)))
    if (given.length === 0) throw new InvalidInput('scopes', t('Choose at least one.'))
    if (idle === undefined) return given.includes('*') ? ['*'] : [...new Set(given)].sort()
    const values = { scope: quote(idle), known: known.join(', ') }
    throw new InvalidInput('scopes', t('The API has no permission {scope}. It has: {known}.', values))
  }

  const store: ApiTokens = {
    list,
    each: (user) => eachRow(db, db.select(fields).from(tokens).where(of(user)), { by: [id] }),
    issue: (user, { name, scopes, lifetime }) =>
      db.transaction(async () => {
        await db.lock(`api tokens of ${user}`)
        if ((await list(user)).length >= mostTokens)
          throw new InvalidInput(
            '',
            t('A user has at most {max} tokens. Revoke one first.', { max: mostTokens }),
          )
        const secret = prefix + randomBytes(32).toString('hex')
        const [token] = await db
          .insert(tokens)
          .values({
            userId: user,
            name,
            scopes: checkScopes(scopes),
            hash: hashToken(secret),
            start: secret.slice(0, prefix.length + 4),
            createdAt: new Date(),
            expiresAt: new Date(Date.now() + lifetime),
          })
          .returning(fields)
        return { ...found(token), secret }
      }),
    revoke: async (key, user) =>
      (
        await db
          .delete(tokens)
          .where(and(eq(id, key), of(user)))
          .returning(fields)
      )[0],
  }

  return {
    store,
    find: async (secret: string): Promise<ApiToken | undefined> =>
      form.test(secret) ? (await byHash({ hash: hashToken(secret) }))[0] : undefined,
    /** Nothing to wait for, mostly. */
    noteUse: (token: ApiToken): PromiseLike<unknown> | undefined =>
      Date.now() - (token.usedAt?.getTime() ?? 0) < usedEvery
        ? undefined
        : db.update(tokens).set({ usedAt: new Date() }).where(eq(id, token.id)),
  }
}
