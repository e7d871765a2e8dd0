import type { User } from '../../web/context/index.ts'

/** What the accounts need of the app's `User`. Its other columns are passed through. */
export type Account = User & {
  email: string | null
  name: string | null
  disabled: boolean
  locale: string | null
  version: number
  createdAt: Date
}

/** What a new user is made of. */
export type UserValues = Pick<Account, 'username'> &
  Partial<Omit<Account, 'id' | 'version' | 'createdAt'> & { passwordHash: string | null }>

export type Names = Partial<Pick<UserValues, 'username' | 'name' | 'email'>>
