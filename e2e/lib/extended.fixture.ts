import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { generateMigrations } from '@hagg/lib/db/tools'
import { type Feature, featureTables } from '@hagg/lib/features'
import { testDatabase } from '@hagg/lib/testing'
import { migrations } from '../../apps/web/src/config.ts'
import { tables } from '../../apps/web/src/deps.ts'
import { features } from '../../apps/web/src/features.ts'
import { root } from '../../apps/web/src/root.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'

/** The real app with more features, and more lines in its policy. */
export async function startWith(more: Feature[], lines: string[], settings: Record<string, string> = {}) {
  features.push(...more.filter((one) => !features.includes(one)))
  const folder = mkdtempSync(join(tmpdir(), 'extended-'))
  cpSync(migrations, folder, { recursive: true })
  await generateMigrations({ tables: [...tables, ...featureTables(more)], folder, name: 'extended' })
  const database = await testDatabase({ migrations: folder })
  // The app would take this record for one of its own migrations that has gone missing.
  await database.db.raw("delete from hagg_migrations where name like '%extended%'")
  const CASBIN_POLICY = join(folder, 'policy.csv')
  writeFileSync(CASBIN_POLICY, `${readFileSync(join(root, 'policy.csv'))}${lines.join('\n')}\n`)
  const app = await startTestApp({ ...settings, CASBIN_POLICY, DB_URL: database.url })
  return {
    ...app,
    close: () =>
      app
        .close()
        .finally(database.close)
        .finally(() => rmSync(folder, { recursive: true })),
  }
}
