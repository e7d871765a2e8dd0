import { Icon } from '@hagg/lib/assets'
import type { Rights } from '@hagg/lib/authz'
import { type Deps, permissionsInUse } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { createApp, type UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'

export function showRoles({ policy, features, log }: Deps): UserHandler {
  let asked: ReturnType<typeof permissionsInUse> | undefined
  return (ctx) => {
    asked ??= permissionsInUse(features.list, createApp({ routes: features.routes, log }).routes)
    return ctx.render(
      <Page title={t('Roles')} lead={t('To change what a role may do, edit the policy file.')}>
        <Matrix rights={policy} inUse={asked.permissions} label={t('Roles')} />
        {policy.teams &&
          asked.teamPermissions.length > 0 && [
            <h2 class="mt-4">{t('Within a team')}</h2>,
            <Matrix rights={policy.teams} inUse={asked.teamPermissions} label={t('Within a team')} />,
          ]}
      </Page>,
    )
  }
}

function Matrix({ rights, inUse, label }: { rights: Rights; inUse: string[]; label: string }): Html {
  const roles = rights.roles()
  const written = roles
    .flatMap((role) => rights.role(role)?.permissions ?? [])
    .map(({ permission }) => permission.replace(/^!/, ''))
    .filter((permission) => !permission.includes('*'))
  return (
    <div class="card record-list">
      <section class="table-responsive" tabindex="0" aria-label={label}>
        <table class="table record-table admin-matrix">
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
                <th scope="row" class="fw-medium">
                  {permission}{' '}
                  {!inUse.includes(permission) && <span class="tag tag-muted">{t('Unused')}</span>}
                </th>
                {roles.map((role) => (
                  <Verdict rights={rights} role={role} permission={permission} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </div>
  )
}

function Verdict({ rights, role, permission }: { rights: Rights; role: string; permission: string }): Html {
  const reason = rights.explain(role, permission)
  const allowed = rights.can({ username: '', roles: [role] }, permission)
  const source = reason && [`${t('Line {line}', { line: reason.line })}:`, reason.permission]
  if (reason && reason.role !== role) source?.push(t('from {role}', { role: reason.role }))
  return (
    <td class="text-nowrap" data-label={role}>
      {allowed ? (
        <span class="text-success-emphasis">
          <Icon name="check-lg" /> {t('Yes')}
        </span>
      ) : (
        <span class={reason ? 'text-danger-emphasis' : 'text-body-secondary'}>
          {reason ? t('Denied') : t('No')}
        </span>
      )}{' '}
      {source && <small class="text-body-secondary">{source.join(' ')}</small>}
    </td>
  )
}
