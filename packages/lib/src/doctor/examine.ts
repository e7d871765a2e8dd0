import { type Application, permissionsInUse } from '../app/application.ts'
import { databaseUrl } from '../app/info.ts'
import type { StandardConfig } from '../app/settings.ts'
import { withDeps } from '../app/with-deps.ts'
import { describe } from '../authz/finding.ts'
import { checkPolicy } from '../authz/index.ts'
import { QueryError } from '../db/index.ts'
import { checkAddress, checkTls } from './address.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'
import { checkDatabase, checkDataFolder } from './storage.ts'

type Result = Diagnosis & { check: string }
type Check = () => readonly Diagnosis[] | Promise<readonly Diagnosis[]>

/** Runs every check that can run. One that throws is a finding, and does not stop the others. */
export async function examine(app: Application): Promise<Result[]> {
  const results: Result[] = []

  async function run(check: string, fix: string, find: Check): Promise<Diagnosis['status']> {
    const found = await Promise.resolve()
      .then(find)
      .catch((error) => [failure(String(error?.message || error), fix)])
    results.push(...found.map((one) => ({ check, ...one })))
    return (
      (['error', 'warning'] as const).find((worst) => found.some(({ status }) => status === worst)) ?? 'ok'
    )
  }

  results.push({ check: 'node', ...checkNode(process.versions.node, process.release.lts) })
  let loaded: StandardConfig | undefined
  await run('settings', 'Mend that, and run this again for the other checks.', () => {
    const { values, warnings } = app.loadConfig()
    loaded = values
    const found = warnings.map((text) =>
      warning(text, 'Correct or remove it; .env.example lists every setting.'),
    )
    if (values.NODE_ENV === 'development' && !import.meta.built) {
      found.push(warning('NODE_ENV=development shows stack traces to visitors.', 'Unset it on a server.'))
    }
    return found.length > 0 ? found : [passed('Every setting is valid.')]
  })
  const config = loaded
  if (!config) return results

  await run('data', 'Check DATA_DIR.', () => [checkDataFolder(config.DATA_DIR)])
  let database = false
  await run('database', 'Check DB_URL, and that the database can be reached and read.', async () => {
    const { ready, diagnosis } = await checkDatabase(databaseUrl(config, app.root), app.migrations)
    database = ready
    return [diagnosis]
  })
  await run('address', 'Check the SERVER_ settings.', () => checkAddress(config))
  await run('tls', 'Check the SERVER_TLS_ settings, and that this user can read the files.', () =>
    checkTls(config),
  )

  const policy = (permissions?: string[]) => policyProblems(config, permissions)
  const loads = await run('policy', 'Check CASBIN_MODEL and CASBIN_POLICY.', async () =>
    (await policy()).filter(({ status }) => status === 'error'),
  )
  if (loads === 'error') return results

  await run('start', 'The server would stop with this error. Mend it, and run this again.', async () => {
    await withDeps(
      app,
      async (deps) => {
        const problems = await policy(permissionsInUse(app, deps))
        await run('policy', '', () =>
          problems.length > 0 ? problems : [passed('It agrees with the routes.')],
        )
        for (const feature of deps.features.list) {
          await run(feature.name, 'Check the settings of this feature.', async () => {
            try {
              return (await feature.doctor?.(deps.features.depsOf(feature))) ?? []
            } catch (error) {
              if (database || !(error instanceof QueryError)) throw error
              return [
                warning('Not checked, since it needs the database.', 'Run this again once that is ready.'),
              ]
            }
          })
        }
      },
      { database },
    )
    return []
  })
  return results
}

/** A Node that is too old never gets this far: every entry point refuses it. */
export function checkNode(version: string, longTermName: string | undefined): Diagnosis {
  return longTermName
    ? passed(`Node ${version} is a long-term release.`)
    : warning(`Node ${version} is no long-term release.`, 'Run servers on the current LTS version.')
}

async function policyProblems(config: StandardConfig, permissions?: string[]): Promise<Diagnosis[]> {
  const findings = await checkPolicy({
    model: config.CASBIN_MODEL,
    policy: config.CASBIN_POLICY,
    permissions,
  })
  return findings.map((finding) => ({
    status: finding.severity,
    message: describe(finding),
    fix: 'Edit that file, and confirm with "hagg policy check".',
  }))
}
