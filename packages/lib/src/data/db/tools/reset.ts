// A database may hold another program's tables beside the app's. Starting anew must leave those as they are.
import { existsSync } from 'node:fs'
import { getTableName } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { locate } from '../drivers/url.ts'
import { folded, ownershipIn, type StoredTable } from '../migrations/ownership.ts'
import { migrationStatus } from '../migrations/status.ts'
import { openDatabase } from '../query/database.ts'
import { isExisting, type Table } from '../schema/table.ts'

export interface ResetPlan {
  /** Another program's tables. With any, only `going` is dropped, and otherwise all that the database has. */
  staying: StoredTable[]
  going: StoredTable[]
  /** Of `going`, those that no migration makes: left by a deleted one, or made by hand. */
  unknown: StoredTable[]
}

export async function planReset(options: {
  url: string
  folder: string
  tables?: readonly Table[] | undefined
}): Promise<ResetPlan> {
  const { dialect, name } = locate(options.url)
  const whole = { staying: [], going: [], unknown: [] }
  if (dialect === 'sqlite' && !existsSync(name)) return whole
  const db = await openDatabase(options.url).catch((error) => {
    // A reset is the cure for a damaged file, which it moves aside whole.
    if (!(error instanceof UserError && /not a database|malformed/.test(error.message))) throw error
  })
  if (!db) return whole
  try {
    const { ours, others, clashing } = await ownershipIn(db, options.folder)
    const declared = (options.tables ?? [])
      .filter(isExisting)
      .map((one) => folded(getTableName(one), dialect))
    const isDeclared = ({ name }: StoredTable) => declared.includes(folded(name, dialect))
    // A migration that was deleted and generated again has left its tables behind.
    const hasLost = (await migrationStatus(db, options)).some(({ state }) => state === 'unknown')
    const left = hasLost ? clashing.filter((one) => !isDeclared(one)) : []
    const rest = others.filter((one) => !left.includes(one))
    return rest.some((one) => one.early || isDeclared(one))
      ? { staying: rest, going: [...ours, ...left], unknown: left }
      : { staying: [], going: [...ours, ...others], unknown: others }
  } finally {
    await db.close()
  }
}
