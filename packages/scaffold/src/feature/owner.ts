import { UsageError } from '@hagg/lib/cli'
import { ownerOf } from '@hagg/lib/db'
import { getTableName } from 'drizzle-orm'
import { type Listed, lacksFeature } from '../feature-list.ts'
import type { Parent } from './parent.ts'
import type { Target } from './targets.ts'

/** Whose the new rows are, with the code that says so. */
export interface Owner {
  kind: 'user' | 'team'
  key: string
  column: string
  /** The feature that it needs, and the import from there. */
  feature: string
  imports: string
}

const flags = { user: '--owner', team: '--team' }

const owners: Record<Owner['kind'], Owner> = {
  user: {
    kind: 'user',
    key: 'userId',
    column: "column.owner('user', () => usersTable.id)",
    feature: 'users',
    imports: "import { usersTable } from '../users/index.ts'",
  },
  team: {
    kind: 'team',
    key: 'teamId',
    column: 'teamOwner()',
    feature: 'teams',
    imports: "import { teamOwner } from '../teams/index.ts'",
  },
}

/** The owner that the flags name, or else the parent's. */
export function ownerMeant(
  given: { owner?: boolean | undefined; team?: boolean | undefined },
  parent: Parent | undefined,
  listed: readonly Listed[],
): Owner | undefined {
  if (given.owner && given.team) throw new UsageError('A row has one owner. Give either --owner or --team.')
  const inherited = parent && ownerOf(parent.table)?.kind
  const kind = given.team ? 'team' : given.owner ? 'user' : inherited
  if (!kind) return undefined
  if (parent && kind !== inherited && (inherited || kind === 'team')) {
    const whose = inherited ? `a ${inherited}'s` : "no team's"
    throw new UsageError(
      `A child takes its parent's owner, and ${getTableName(parent.table)} are ${whose}. Leave out ${flags[kind]}.`,
    )
  }
  if (listed.some(({ feature }) => feature.name === owners[kind].feature)) return owners[kind]
  throw lacksFeature(flags[kind], owners[kind].feature)
}

/** A reference to another kind of owner's rows would show them to everyone who can open the form. */
export function refuseForeign(name: string, { table }: Target, owner: Owner | undefined): void {
  const theirs = ownerOf(table)?.kind
  if (!theirs || theirs === owner?.kind) return
  throw new UsageError(
    `"${name}" refers to ${getTableName(table)}, whose rows belong to a ${theirs}. Only a feature with ${flags[theirs]} can.`,
  )
}
