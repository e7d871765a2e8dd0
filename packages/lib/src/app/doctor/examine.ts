import { describe } from '../../access/authz/finding.ts'
import { type CheckOptions, checkPolicy } from '../../access/authz/index.ts'
import { openDatabase, QueryError } from '../../data/db/index.ts'
import type { Application } from '../application/application.ts'
import { databaseUrl } from '../application/info.ts'
import { policyUsers } from '../application/policy-users.ts'
import type { StandardConfig } from '../application/settings.ts'
import { withDeps } from '../application/with-deps.ts'
import { permissionsInUse } from '../features/index.ts'
import { checkAddress, checkTls } from './address.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'
import { checkSchema } from './schema.ts'
import { checkServices } from './services.ts'
import { checkDatabase, checkDataFolder } from './storage.ts'
import { checkWorkers } from './workers.ts'

type Result = Diagnosis & { check: string }
type Check = () => readonly Diagnosis[] | Promise<readonly Diagnosis[]>

const smallestForm = 1024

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
      found.push(
        warning(
          'NODE_ENV=development serves tools for developers, and explains errors.',
          'Unset it on a server.',
        ),
      )
    }
    if (values.SERVER_BODY_LIMIT < smallestForm) {
      const message = `SERVER_BODY_LIMIT is ${values.SERVER_BODY_LIMIT} bytes, too few for a form.`
      found.push(failure(message, 'Give it a unit, as in 1MB.'))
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
  if (database) {
    await run('schema', 'Check that "hagg db generate" works in the project.', async () => {
      const db = await openDatabase(databaseUrl(config, app.root))
      return checkSchema(db, { tables: app.tables, folder: app.migrations }).finally(() => db.close())
    })
  }
  await run('address', 'Check the SERVER_ settings.', () => checkAddress(config))
  await run('tls', 'Check the SERVER_TLS_ settings, and that this user can read the files.', () =>
    checkTls(config),
  )
  await run('workers', 'Check SERVER_WORKERS.', () =>
    checkWorkers(config, database ? databaseUrl(config, app.root) : undefined),
  )

  const loads = await run('policy', 'Check CASBIN_MODEL and CASBIN_POLICY.', async () =>
    (await policyProblems(config)).filter(({ status }) => status === 'error'),
  )
  if (loads === 'error') return results

  await run('start', 'The server would stop with this error. Mend it, and run this again.', async () => {
    await withDeps(
      app,
      async (deps) => {
        await run('policy', 'Check that the database can be read.', async () => {
          const users = database ? policyUsers(deps) : undefined
          const asked = permissionsInUse(deps.features.list, app.createServer(deps).routes)
          const problems = await policyProblems(config, { ...asked, users })
          return problems.length > 0 ? problems : [passed('It agrees with the routes.')]
        })
        const unchecked = new Set<string>()
        for (const feature of deps.features.list) {
          const checks: Check[] = [
            () => checkServices(feature, deps, config),
            () => feature.doctor?.(deps.features.depsOf(feature)) ?? [],
          ]
          for (const check of checks) {
            await run(feature.name, 'Check the settings of this feature.', async () => {
              try {
                return (await check()) ?? []
              } catch (error) {
                if (database || !(error instanceof QueryError)) throw error
                unchecked.add(feature.name)
                return []
              }
            })
          }
        }
        if (unchecked.size === 0) return
        const message = `Not checked in full, since they need the database: ${[...unchecked].join(', ')}.`
        results.push({ check: 'features', ...warning(message, 'Run this again once that is ready.') })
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

async function policyProblems(
  { CASBIN_MODEL: model, CASBIN_POLICY: policy }: StandardConfig,
  against?: Pick<CheckOptions, 'permissions' | 'teamPermissions' | 'users'>,
): Promise<Diagnosis[]> {
  const findings = await checkPolicy({ model, policy, ...against })
  return findings.map((finding) => ({
    status: finding.severity,
    message: describe(finding),
    fix: 'Edit that file, and confirm with "hagg policy check".',
  }))
}
