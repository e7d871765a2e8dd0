import { MailButton } from '@hagg/lib/mail'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { homePath } from '../../layout/index.ts'
import { startTestApp } from '../../testing.ts'
import { t } from './messages.ts'

const hello = { to: 'ann@example.com', subject: 'Hello', body: 'token-123' }

describe('with an SMTP server', async () => {
  const smtp = await startSmtp()
  const app = await startTestApp({
    ...smtp.settings,
    SERVER_BASE_URL: 'https://example.com/crm',
    APP_COLOR: 'facc15',
  })
  afterAll(() => app.close().then(smtp.close))
  const { mail, jobs, db } = app.deps

  test('mail is in the recipient’s language, with links to the base URL', async () => {
    await mail.send({
      to: hello.to,
      locale: 'de',
      subject: () => t('Test mail'),
      body: () => <MailButton href={homePath()}>{t('Open the app')}</MailButton>,
    })
    const { subject, html, text, links } = await smtp.next()
    expect([subject, links]).toEqual(['Test-E-Mail', ['https://example.com/crm/']])
    expect(html).toContain('lang="de"')
    expect(html).toMatch(/background:#facc15.*color:#000000/)
    expect(text).toContain('Anwendung öffnen')
    expect(app.log()).not.toContain('SERVER_BASE_URL')
  })

  test('a deferred mail is retried, and its body is then kept nowhere', async () => {
    smtp.refuse(451)
    const id = await mail.send(hello)
    await jobs.idle()
    expect(await jobs.get(id)).toMatchObject({ state: 'waiting', error: expect.stringContaining('451') })
    await jobs.retry(id)
    expect((await smtp.next()).text).toContain('token-123')
    await jobs.idle()
    expect(app.log() + JSON.stringify(await db.raw('select payload from jobs'))).not.toContain('token-123')
  })

  test('a refused mail is dead at once', async () => {
    smtp.refuse(550)
    const id = await mail.send(hello)
    await jobs.idle()
    expect(await jobs.get(id)).toMatchObject({ state: 'dead', attempts: 1 })
  })

  test('a transaction that fails sends nothing', async () => {
    const before = smtp.mails.length
    const failing = db.transaction(() => mail.send(hello).then(() => Promise.reject(new Error('no'))))
    await expect(failing).rejects.toThrow('no')
    await jobs.idle()
    expect(smtp.mails).toHaveLength(before)
  })
})

test('production without SMTP says so, refuses to send, and has no inbox', async () => {
  await using app = await startTestApp()
  expect(app.deps.mail.available).toBe(false)
  await expect(app.deps.mail.send(hello)).rejects.toThrow('Set MAIL_URL')
  expect((await app.client().get('/dev/mail')).status).toBe(404)
  expect((await app.client().get('/')).text).not.toContain('/dev/mail')
  await vi.waitFor(() => expect(app.log()).toContain('Mail is off'))
})

test('production with SMTP but no base URL is warned', async () => {
  await using smtp = await startSmtp()
  await using app = await startTestApp(smtp.settings)
  await vi.waitFor(() => expect(app.log()).toContain('Set SERVER_BASE_URL'))
})

test('in development a guest reads mail in the inbox, and can empty it', async () => {
  await using app = await startTestApp({ NODE_ENV: 'development' })
  await app.deps.mail.send({ ...hello, subject: '<b>Hello' })
  await app.deps.jobs.idle()
  const guest = app.client()
  const [, link] = /href="([^"]+)">&lt;b&gt;Hello/.exec((await guest.get('/dev/mail')).text)
  expect((await guest.get(link)).text).toContain('token-123')
  expect((await guest.get(`${link}/html`)).headers.get('content-security-policy')).toMatch(/^sandbox /)
  expect((await guest.post('/dev/mail/clear', {}, { follow: true })).text).toContain('No mail yet.')
  expect((await guest.get(link)).status).toBe(404)
})
