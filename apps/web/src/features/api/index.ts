import { apiTables, createApi, endpoint } from '@hagg/lib/api'
import { standardSettings } from '@hagg/lib/app'
import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { anyone, signedIn } from '@hagg/lib/routing'
import { usersTable } from '../users/index.ts'
import { addTokenCommands } from './commands.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { showReference } from './reference.tsx'
import { type ApiService, withRecords } from './service.ts'
import { createToken, revokeToken, Section } from './token-pages.tsx'
import { addUserRoutes } from './users.ts'

declare module '@hagg/lib/features' {
  interface Services {
    api: ApiService
  }
}

const tables = apiTables(() => usersTable.id)
const sweepEvery = 10 * 60_000

/** Serves what the features list under `api`, to the tokens that users make. */
export const api: Feature = defineFeature({
  name: 'api',
  needs: { users: '*', auth: '*', account: '*' },
  settings: {
    API_RATE_LIMIT: setting.integer({
      default: 600,
      min: 0,
      max: 10_000_000,
      help: 'Requests a minute that one token may keep up. 0 switches the limit off.',
    }),
    API_RATE_BURST: setting.integer({
      default: 100,
      min: 1,
      help: 'Requests that one token may send at once, after a pause.',
    }),
    API_CORS_ORIGINS: {
      ...standardSettings.SERVER_CORS_ORIGINS,
      help: 'Other origins whose scripts may call the API with a token. They get no use of cookies.',
    },
  },
  tables: Object.values(tables),
  service(deps) {
    const rate = { perMinute: deps.settings.API_RATE_LIMIT, burst: deps.settings.API_RATE_BURST }
    const origins = deps.settings.API_CORS_ORIGINS
    return withRecords(deps, createApi(deps, { tables, rate, origins, findUser: deps.auth.findAdmitted }))
  },
  middleware: ({ api }) => [{ handler: api.middleware, priority: -1 }],
  account: { section: Section },
  activities: {
    'token.create': ({ actor, detail }) =>
      t('{actor} created the API token “{name}”.', { actor, name: detail('name') }),
    'token.revoke': ({ actor, detail }) =>
      t('{actor} revoked the API token “{name}”.', { actor, name: detail('name') }),
  },
  routes(route, deps) {
    deps.api.routes(route)
    route.get(paths.reference, anyone, showReference(deps))
    route.group({ access: signedIn, middleware: [deps.account.recentSignIn] }, (route) => {
      route.get(paths.create, createToken(deps))
      route.post(paths.create, createToken(deps))
      route.post(paths.revoke, revokeToken(deps))
    })
  },
  api(route, deps) {
    addUserRoutes(route, deps)
    let document: object | undefined
    const output = { schema: { type: 'object' }, json: () => (document ??= deps.api.document()) } as const
    route.get(
      paths.document,
      anyone,
      endpoint({ summary: 'Read this description', output }, () => undefined),
    )
  },
  commands: addTokenCommands,
  start({ api, log, stopping }) {
    const sweep = () =>
      api.sweep().catch((err) => log.warn({ err }, 'old answers of the API could not be removed'))
    const timer = setInterval(sweep, sweepEvery).unref()
    stopping.addEventListener('abort', () => clearInterval(timer))
  },
})
