import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { schemaDrift } from '@hagg/lib/db/tools'
import { UserError } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import { getTableName } from 'drizzle-orm'
import { type Project, permissionsOf, places } from '../project.ts'
import type { Plan } from './plan.ts'

/** Throws if the app already has something by one of the new feature's names, or lacks what it builds on. */
export async function refuseClashes(
  project: Project,
  { names, base, api, owner, parent, columns, links, role, existing }: Plan,
): Promise<void> {
  const { root, features, tables } = project
  const { folder, many, table, slug } = names
  const ownTables = existing ? [] : [table, ...links.map(({ link }) => link.table)]
  await project.inspect((deps, routes) => {
    const route = routes.find(({ pattern }) =>
      ['', ...(api ? [api] : [])].some(
        (prefix) =>
          `${pattern}/`.startsWith(`${prefix}${base}/`) ||
          pattern === `${prefix}${parent?.pattern}/${folder}`,
      ),
    )
    const permission = permissionsOf(features, routes).find((name) => name.startsWith(`${slug}:`))
    // The app owns that service, so there is no type for it here.
    const types = api ? Object(deps).api.document().components.schemas : {}
    const type = [names.Stem, `${names.Stem}List`].find((name) => Object.hasOwn(types, name))
    const clash = [
      existsSync(join(root, places.source, 'features', folder)) && `The folder features/${folder} exists`,
      features.some(({ name }) => name === many || name === folder) && `There is a feature "${many}"`,
      ...tables
        .map(getTableName)
        .map((other) => ownTables.includes(other.toLowerCase()) && `There is a table "${other}"`),
      !existing &&
        /^(raw|pg|sqlite|hagg)_/.test(table) &&
        `The beginning of the table name "${table}" is reserved`,
      (many in deps || many === 'settings') && `The app uses deps.${many}`,
      route && `The feature "${route.owner}" has the route ${route.pattern}`,
      type && `The API has a type "${type}"`,
      permission && `The app uses the permission "${permission}"`,
    ].find(Boolean)
    if (clash) throw new UserError(`${clash}. Choose another name.`)

    const rights = (owner?.kind === 'team' && deps.policy.teams) || deps.policy
    if (!rights.role(role)) {
      const line = owner?.kind === 'team' ? 'p, team:<role>, membership:list' : 'p, <role>, dashboard:view'
      throw new UserError(
        `There is no role ${quote(role)}. Give --role one of: ${rights.roles().join(', ')}. For a new role, first add a line such as "${line}" to the policy.`,
      )
    }
    const closed = routes
      .find(({ method, pattern }) => method === 'GET' && pattern === parent?.pattern)
      ?.access.find(
        ({ permission }) => permission && !rights.can({ username: '', roles: [role] }, permission),
      )
    if (closed) {
      throw new UserError(
        `The role ${quote(role)} cannot open ${parent?.pattern}, where the ${names.plural} would be. Give another --role, or first add "p, ${role}, ${closed.permission}" to the policy.`,
      )
    }
  })

  const drift = await schemaDrift({ tables, folder: join(root, places.migrations) })
  const left = ownTables.find((own) => drift.includes(`drop table ${own}`))
  if (left) {
    throw new UserError(
      `The table "${left}" is left from a removed feature. Choose another name, or delete it with its rows: pnpm hagg db generate`,
    )
  }
  for (const { ref } of [...columns, ...links]) {
    const target = ref?.target && getTableName(ref.target.table)
    if (drift.includes(`add table ${target}`)) {
      throw new UserError(`The table "${target}" has no migration yet. Run: pnpm hagg db generate`)
    }
  }
}
