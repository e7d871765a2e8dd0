import { ApiReference } from '@hagg/lib/api'
import type { Deps } from '@hagg/lib/features'
import type { Handler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export const showReference =
  ({ api, app }: Deps): Handler =>
  (ctx) => {
    const download = (
      <a class="btn btn-outline-secondary" href={paths.document()} download="openapi.json">
        openapi.json
      </a>
    )
    return ctx.render(
      <Page
        title={t('API reference')}
        lead={t('Make a token on your account page, and send it with each request.')}
        actions={download}
        noindex
      >
        <p class="card card-body font-monospace small text-break" translate="no">
          curl -H "Authorization: Bearer $TOKEN" {app.origin + paths.me()}
        </p>
        <ApiReference document={api.document()} />
      </Page>,
    )
  }
