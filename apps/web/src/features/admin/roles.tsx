import { Icon } from '@hagg/lib/assets'
import type { Policy } from '@hagg/lib/authz'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { createApp, type UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'

function permissionsOfFeatures({ features, log }: Deps): Set<string> {
  const { routes } = createApp({ routes: features.routes, log })
  return new Set([
    ...routes.flatMap(({ access }) => access.flatMap((rule) => rule.permission ?? [])),
    ...features.list.flatMap(({ permissions = [] }) => permissions),
  ])
}

export function showRoles(deps: Deps): UserHandler {
  const { policy } = deps
  let inUse: Set<string> | undefined
  return (ctx) => {
    inUse ??= permissionsOfFeatures(deps)
    const roles = policy.roles()
    const written = roles
      .flatMap((role) => policy.role(role)?.permissions ?? [])
      .map(({ permission }) => permission.replace(/^!/, ''))
      .filter((permission) => !permission.includes('*'))
    return ctx.render(
      <Page title={t('Roles')} lead={t('To change what a role may do, edit the policy file.')}>
        <div class="card">
          <section class="table-responsive" tabindex="0" aria-label={t('Roles')}>
            <table class="table record-table">
              <thead>
                <tr>
                  <th scope="col">{t('Permission')}</th>
                  {roles.map((role) => (
                    <th scope="col">{role}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {[...new Set([...inUse, ...written])].sort().map((permission) => (
                  <tr>
                    <th scope="row" class="fw-medium text-nowrap">
                      {permission}{' '}
                      {!inUse?.has(permission) && <span class="tag tag-muted">{t('Unused')}</span>}
                    </th>
                    {roles.map((role) => (
                      <Verdict policy={policy} role={role} permission={permission} />
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </section>
        </div>
      </Page>,
    )
  }
}

function Verdict({ policy, role, permission }: { policy: Policy; role: string; permission: string }): Html {
  const reason = policy.explain(role, permission)
  const allowed = policy.can({ username: '', roles: [role] }, permission)
  const source = reason && [`${t('Line {line}', { line: reason.line })}:`, reason.permission]
  if (reason && reason.role !== role) source?.push(t('from {role}', { role: reason.role }))
  return (
    <td class="text-nowrap">
      {allowed ? (
        <span class="text-success-emphasis">
          <Icon name="check-lg" /> {t('Yes')}
        </span>
      ) : (
        <span class={reason ? 'text-danger-emphasis' : 'text-body-secondary'}>
          {reason ? t('Denied') : t('No')}
        </span>
      )}{' '}
      {source && <small class="d-block text-body-secondary">{source.join(' ')}</small>}
    </td>
  )
}
