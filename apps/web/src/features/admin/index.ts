import { adminPage } from '@hagg/lib/admin'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { EmptyState, Page } from '../../layout/index.ts'
import { userPaths } from '../users/index.ts'
import { t } from './messages.ts'
import { adminLinks, entriesOf, showIndex } from './panel.tsx'
import { paths } from './paths.ts'
import { showRoles } from './roles.tsx'

/** Serves what the features list under `admin`. */
export const admin: Feature = defineFeature({
  name: 'admin',
  needs: { users: '*', dashboard: '*' },
  menuLinks: adminLinks,
  assets: { 'admin.css': new URL('./admin.css', import.meta.url) },
  styles: [{ src: 'admin.css' }],
  admin: [
    adminPage({
      label: () => t('Users'),
      description: () => t('Accounts, and who holds which role.'),
      to: userPaths.list,
      icon: 'people',
      order: -20,
    }),
    adminPage({
      label: () => t('Roles'),
      description: () => t('What each role may do, and which line of the policy says so.'),
      to: paths.roles,
      icon: 'shield-check',
      order: -10,
      routes: (route, deps) => route.get(paths.roles, can('role:list'), showRoles(deps)),
    }),
  ],
  routes(route, deps) {
    route.group({ prefix: '/admin', access: can('admin:view') }, (route) => {
      route.get(paths.index, showIndex(deps))
      for (const { entry, feature } of entriesOf(deps)) {
        entry.routes?.(route, deps.features.depsOf(feature), { Page, EmptyState, hasBreadcrumbs: true })
        route.linksTo(entry.to)
      }
    })
  },
})
