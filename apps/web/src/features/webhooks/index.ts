import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { currentScope } from '@hagg/lib/scope'
import { deliveriesPage } from './admin.ts'
import { addWebhookCommands } from './commands.ts'
import { deliver, prune } from './deliver.ts'
import { endpointsOf } from './endpoints.ts'
import { deliveries } from './schema.ts'
import { type WebhookService, webhookService } from './service.ts'

declare module '@hagg/lib/features' {
  interface Services {
    webhooks: WebhookService
  }
}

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
  jobs: [deliver, prune],
  admin: [deliveriesPage],
  commands: addWebhookCommands,
  onActivity({ action, subject, details }, { webhooks }) {
    const { actor, team } = currentScope()
    return webhooks.send(action, { subject, actor: actor?.username, team: team?.slug, details })
  },
})
