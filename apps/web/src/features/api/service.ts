import type { Api, ApiToken } from '@hagg/lib/api'
import type { User } from '@hagg/lib/context'
import { InvalidInput } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { isOneLine } from '@hagg/lib/text'
import { t } from './messages.ts'

export const longestName = 60

export interface ApiService extends Api {
  /** `lifetime` is in milliseconds. `secret` is the token itself, which nothing can show again. */
  issue(user: User, values: Parameters<Api['tokens']['issue']>[1]): Promise<ApiToken & { secret: string }>
  /** With `user`, only if it is theirs. Gives the token that is gone, if there was one. */
  revoke(id: number, user?: User): Promise<ApiToken | undefined>
}

/** A token comes and goes with an entry in the audit log, and its user is told of a new one. */
export function withRecords({ db, users, account, record }: Deps, api: Api): ApiService {
  return {
    ...api,
    issue: (user, values) =>
      db.transaction(async () => {
        const name = values.name.trim().normalize()
        if (!name || !isOneLine(name, longestName))
          throw new InvalidInput(
            'name',
            t('A name is one line of 1 to {max} characters.', { max: longestName }),
          )
        const token = await api.tokens.issue(user.id, { ...values, name })
        const { id, scopes, expiresAt } = token
        await record({
          action: 'token.create',
          subject: user.username,
          details: { id, name, scopes, expiresAt },
        })
        await account.notify(user, () => t('The API token “{name}” was created.', { name }))
        return token
      }),
    revoke: (id, user) =>
      db.transaction(async () => {
        const token = await api.tokens.revoke(id, user?.id)
        const subject = token && (await users.byId(token.userId))?.username
        if (token) await record({ action: 'token.revoke', subject, details: { id, name: token.name } })
        return token
      }),
  }
}
