import { type UserService, userCommands, userService } from '@hagg/lib/accounts'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { deleteUsers, setDisabled } from './actions.ts'
import { activities } from './activities.ts'
import { createUser, editUser } from './edit-page.tsx'
import { listUsers } from './list-page.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { userRoles, users as usersTable } from './schema.ts'
import { addSampleUsers } from './seed.ts'
import { userRow, userStore } from './store.ts'

// For a fork's own features from version 1.0, which import these from here.
export {
  checkedEmail,
  checkedUser,
  emailField,
  findUser,
  newPasswordField,
  userFields,
} from '@hagg/lib/accounts'
export { firstPasswordField, passwordIsNoName } from './form.ts'
export { userList } from './list-page.tsx'
export { requireInPerson } from './parts.ts'
export { paths as userPaths, userRoles as userRolesTable, userRow, userStore, usersTable }

declare module '@hagg/lib/features' {
  interface Services {
    users: UserService
  }
}

export const users: Feature = defineFeature({
  name: 'users',
  tables: [usersTable, userRoles],
  service: (deps) =>
    userService(deps, {
      tables: { users: usersTable, userRoles },
      store: userStore(deps.db, { values: { roles: () => deps.policy.roles() } }),
      row: userRow,
      audited: ['username', 'email', 'name', 'disabled', 'roles'],
      bannedWords: deps.config.PASSWORD_BANNED_WORDS,
    }),
  seed: addSampleUsers,
  nav: [{ label: () => t('Users'), to: paths.list, icon: 'people' }],
  cards: [
    {
      title: () => t('Users'),
      to: paths.list,
      icon: 'people',
      on: ['dashboard', 'admin'],
      count: (_ctx, { users }) => users.rows.boundedCount(),
    },
  ],
  firstStep: async (_user, { users }) => ({
    label: t('Add a second user'),
    url: paths.create(),
    done: (await users.rows.boundedCount()).total > 1,
  }),
  activities,
  routes(route, deps) {
    route.get(paths.list, can('user:list'), listUsers(deps))
    route.get(paths.create, can('user:create'), createUser(deps))
    route.post(paths.create, can('user:create'), createUser(deps))
    route.get(paths.edit, can('user:update'), editUser(deps))
    route.post(paths.edit, can('user:update'), editUser(deps))
    route.get(paths.disable, can('user:update'), setDisabled(deps, true))
    route.post(paths.disable, can('user:update'), setDisabled(deps, true))
    route.get(paths.disableMany, can('user:update'), setDisabled(deps, true))
    route.post(paths.disableMany, can('user:update'), setDisabled(deps, true))
    route.get(paths.enable, can('user:update'), setDisabled(deps, false))
    route.post(paths.enable, can('user:update'), setDisabled(deps, false))
    route.get(paths.enableMany, can('user:update'), setDisabled(deps, false))
    route.post(paths.enableMany, can('user:update'), setDisabled(deps, false))
    route.get(paths.delete, can('user:delete'), deleteUsers(deps))
    route.post(paths.delete, can('user:delete'), deleteUsers(deps))
    route.get(paths.deleteMany, can('user:delete'), deleteUsers(deps))
    route.post(paths.deleteMany, can('user:delete'), deleteUsers(deps))
  },
  commands: userCommands,
})
