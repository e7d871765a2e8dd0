import type { UserValues } from '@hagg/lib/accounts'
import { fold, plainKey } from '@hagg/lib/db'
import { defineStore, type RowOf } from '@hagg/lib/store'
import { t } from './messages.ts'
import { userRoles, users } from './schema.ts'

/** It checks nothing: changes go through `deps.users`. */
export const userStore = defineStore(users, {
  title: 'username',
  many: { roles: userRoles.role },
  omit: ['passwordHash', 'usernameKey', 'emailKey', 'nameKey', 'emailOrder', 'searchKey'],
  sortBy: { username: users.searchKey, name: users.nameKey, email: users.emailOrder, createdAt: users.id },
  searchBy: { username: users.searchKey, name: users.searchKey, email: users.searchKey },
  labels: {
    username: () => t('Username'),
    name: () => t('Name'),
    email: () => t('Email'),
    roles: () => t('Roles'),
    disabled: () => t('Status'),
  },
  valueLabels: { disabled: { false: () => t('Active'), true: () => t('Disabled') } },
})

declare module '@hagg/lib/context' {
  interface User extends RowOf<typeof userStore> {}
}

/** The values with the keys that are made from them. For a rule of your own, throw an `InvalidInput` here. */
export function userRow(values: UserValues): typeof users.$inferInsert {
  const { username, email, name } = values
  return {
    ...values,
    usernameKey: fold(username),
    emailKey: email && fold(email),
    nameKey: name && plainKey(name),
    emailOrder: email && plainKey(email),
    searchKey: plainKey([username, name, email].join('\n')),
  }
}
