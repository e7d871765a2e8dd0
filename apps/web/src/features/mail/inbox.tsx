import { found } from '@hagg/lib/errors'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { FolderInbox, InboxMail } from '@hagg/lib/mail'
import { anyone, path, type Router } from '@hagg/lib/routing'
import { Card, EmptyState, type MenuLink, menuSections, Page, PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'

const paths = {
  list: path('/dev/mail'),
  clear: path('/dev/mail/clear'),
  show: path('/dev/mail/:id'),
  html: path('/dev/mail/:id/html'),
}

/** A mail runs no script and posts no form, but a click on its links leads the whole window there. */
const mailPolicy = [
  'sandbox allow-same-origin allow-top-navigation-by-user-activation',
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  "img-src 'self' data:",
  "frame-ancestors 'self'",
].join('; ')

/** Open to anyone, because a password reset is read while signed out. */
export function inboxRoutes(route: Router, inbox: FolderInbox, bypassed: boolean): void {
  const byId = async (id: string) => found((await inbox.list()).find((mail) => mail.id === id))

  route.get(paths.list, anyone, async (ctx) =>
    ctx.render(<Inbox mails={await inbox.list()} bypassed={bypassed} />),
  )
  route.post(paths.clear, anyone, async (ctx) => {
    await inbox.clear()
    return ctx.redirect(paths.list())
  })
  route.get(paths.show, anyone, async (ctx) => ctx.render(<Message mail={await byId(ctx.params.id)} />))
  route.get(paths.html, anyone, async (ctx) => {
    const { html } = await byId(ctx.params.id)
    ctx.setHeader('content-security-policy', mailPolicy)
    ctx.setHeader('x-frame-options', 'SAMEORIGIN')
    const headers = { 'content-type': 'text/html; charset=utf-8' }
    return ctx.respond(`${html}<base target="_top">`, { headers })
  })
}

export const inboxLink = (): MenuLink => ({
  label: t('Inbox'),
  url: paths.list(),
  icon: 'inbox',
  section: menuSections.development(),
})

/** For guests, who have no menu. */
export const InboxButton = (): Html => (
  <a class="small align-self-center text-center" href={paths.list()}>
    {t('Inbox')}
  </a>
)

function Inbox({ mails, bypassed }: { mails: InboxMail[]; bypassed: boolean }): Html {
  const lead = bypassed
    ? t('MAIL_URL is set, so new mail goes to that server.')
    : t('In development, mail lands here instead of being sent.')
  const clear = mails.length > 0 && <PostButton action={paths.clear()}>{t('Delete all')}</PostButton>
  return (
    <Page title={t('Inbox')} lead={lead} actions={clear}>
      <div class="card record-list">
        {mails.length === 0 ? (
          <EmptyState icon="inbox">{t('No mail yet.')}</EmptyState>
        ) : (
          <div class="table-responsive">
            <table class="table record-table">
              <thead>
                <tr>
                  <th scope="col">{t('Subject')}</th>
                  <th scope="col">{t('To')}</th>
                  <th scope="col">{t('Sent')}</th>
                </tr>
              </thead>
              <tbody>
                {mails.map((mail) => (
                  <tr>
                    <th scope="row" class="fw-medium text-break">
                      <a href={paths.show(mail)}>{mail.subject || t('(no subject)')}</a>
                    </th>
                    <td class="text-break">{mail.to.address}</td>
                    <td class="text-nowrap">{format.dateTime(mail.sentAt)}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </div>
    </Page>
  )
}

function Message({ mail }: { mail: InboxMail }): Html {
  const back = (
    <a class="btn btn-outline-secondary" href={paths.list()}>
      {t('Inbox')}
    </a>
  )
  const lead = t('From {from} to {to}', { from: mail.from.address, to: mail.to.address })
  return (
    <Page title={mail.subject || t('(no subject)')} lead={lead} actions={back}>
      <iframe
        class="d-block w-100 mb-3 border rounded"
        height="440"
        title={t('HTML part')}
        src={paths.html(mail)}
      />
      <Card title={t('Text part')}>
        <pre class="mb-0 text-break" style="white-space: pre-wrap">
          {mail.text}
        </pre>
      </Card>
    </Page>
  )
}
