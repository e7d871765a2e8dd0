import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { currentScope } from '@hagg/lib/scope'
import { lt } from 'drizzle-orm'
import { deliveriesPage } from './admin.ts'
import { addWebhookCommands } from './commands.ts'
import { deliver } from './deliver.ts'
import { endpointsOf } from './endpoints.ts'
import { deliveries } from './schema.ts'
import { type WebhookService, webhookService } from './service.ts'

declare module '@hagg/lib/features' {
  interface Services {
    webhooks: WebhookService
  }
}

const sweepEvery = 60 * 60_000
const keptFor = 30 * 24 * 60 * 60_000

/** Tells other services of what happens here. Receiving their webhooks needs no feature: see `signedWebhook`. */
export const webhooks: Feature = defineFeature({
  name: 'webhooks',
  needs: { jobs: '*' },
  settings: {
    WEBHOOK_ENDPOINTS: setting.list({
      help: 'Where webhooks go. Each is a name, an HTTPS address, its whsec_ secret and the events that it gets, with spaces between them.',
      secret: true,
    }),
    WEBHOOK_TIMEOUT: setting.duration({
      default: '15s',
      min: '100ms',
      max: '2m',
      help: 'How long an endpoint has to answer.',
    }),
  },
  tables: [deliveries],
  service: (deps) =>
    webhookService(deps, endpointsOf(deps.settings.WEBHOOK_ENDPOINTS), deps.settings.WEBHOOK_TIMEOUT),
  jobs: [deliver],
  admin: [deliveriesPage],
  commands: addWebhookCommands,
  async start({ db, log, stopping }) {
    const sweep = () =>
      db
        .delete(deliveries)
        .where(lt(deliveries.createdAt, new Date(Date.now() - keptFor)))
        .catch((err) => log.warn({ err }, 'old webhooks could not be removed'))
    await sweep()
    const timer = setInterval(sweep, sweepEvery).unref()
    stopping.addEventListener('abort', () => clearInterval(timer))
  },
  onActivity({ action, subject, details }, { webhooks }) {
    const { actor, team } = currentScope()
    return webhooks.send(action, { subject, actor: actor?.username, team: team?.slug, details })
  },
})
