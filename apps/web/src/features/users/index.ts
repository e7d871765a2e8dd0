import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { addUserCommands } from './commands.ts'
import {
  confirmDelete,
  createUser,
  deleteUser,
  listUsers,
  setDisabled,
  showEdit,
  showNew,
  updateUser,
} from './handlers.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { addRoleCommands } from './role-commands.ts'
import { userRoles, users as usersTable } from './schema.ts'
import { addSampleUsers } from './seed.ts'
import { type UserService, userService } from './service.ts'

export { findUser } from './commands.ts'
export { emailField, newPasswordField, passwordIsNoName, userFields } from './form.ts'
export { checked as checkedUser, checkedEmail } from './rules.ts'
export { userRow } from './store.ts'
export { paths as userPaths, userRoles as userRolesTable, usersTable }

declare module '@hagg/lib/features' {
  interface Services {
    users: UserService
  }
}

export const users: Feature = defineFeature({
  name: 'users',
  tables: [usersTable, userRoles],
  service: userService,
  seed: addSampleUsers,
  nav: [{ label: () => t('Users'), to: paths.list, icon: 'people' }],
  routes(route, deps) {
    route.get(paths.list, can('user:list'), listUsers(deps))
    route.get(paths.create, can('user:create'), showNew(deps))
    route.post(paths.create, can('user:create'), createUser(deps))
    route.get(paths.edit, can('user:update'), showEdit(deps))
    route.post(paths.edit, can('user:update'), updateUser(deps))
    route.post(paths.disable, can('user:update'), setDisabled(deps, true))
    route.post(paths.enable, can('user:update'), setDisabled(deps, false))
    route.get(paths.delete, can('user:delete'), confirmDelete(deps))
    route.post(paths.delete, can('user:delete'), deleteUser(deps))
  },
  commands(cli, withDeps) {
    addUserCommands(cli, withDeps)
    addRoleCommands(cli, withDeps)
  },
})
