import type { Deps } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import { quote } from '../../base/text/index.ts'
import type { Account } from './account.ts'
import type { UserService } from './user-service.ts'

export type UserDeps = Deps & { users: UserService }

/** For a command's argument: the user with this username or email, or else an error that says so. */
export async function findUser({ users }: UserDeps, login: string): Promise<Account> {
  const user = await users.byLogin(login)
  if (user) return user
  throw new UserError(`There is no user ${quote(login)}. "hagg user list" shows them all.`)
}
