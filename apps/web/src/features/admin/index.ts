import { adminPage } from '@hagg/lib/admin'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { EmptyState, Page } from '../../layout/index.ts'
import { userPaths } from '../users/index.ts'
import { t } from './messages.ts'
import { frame, showIndex } from './panel.tsx'
import { paths } from './paths.ts'
import { showRoles } from './roles.tsx'

/** Serves what the features list under `admin`. */
export const admin: Feature = defineFeature({
  name: 'admin',
  needs: { users: '*' },
  nav: [{ label: () => t('Admin'), to: paths.index, icon: 'sliders', order: 100 }],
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
  routes(route, { features }) {
    const entries = features.list
      .flatMap((feature) =>
        (feature.admin ?? []).map((entry) => ({ ...entry, deps: features.depsOf(feature) })),
      )
      .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    route.group({ prefix: '/admin', access: can('admin:view'), layout: frame(entries) }, (route) => {
      route.get(paths.index, showIndex(entries))
      for (const entry of entries) {
        entry.routes?.(route, entry.deps, { Page, EmptyState })
        route.linksTo(entry.to)
      }
    })
  },
})
