import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { InvalidInput } from '../../base/errors.ts'
import { startSmtp } from '../../tooling/testing/smtp.ts'
import { path } from '../../web/routing/index.ts'
import { createMailer, MailButton, parseAddress, parseSmtpUrl, smtpTransport } from './index.ts'

const smtp = await startSmtp()
afterAll(smtp.close)
const { render, deliver } = createMailer({
  app: { name: 'Zoë’s "CRM"', origin: 'https://example.com', basePath: '/crm' },
  jobs: undefined,
  from: { address: 'app@example.com' },
  layout: ({ children }) => children,
  transport: smtpTransport(parseSmtpUrl(smtp.url)),
})
const to = 'ann@example.com'
const signal = new AbortController().signal

test('a mail arrives with both parts, and any script intact', async () => {
  const subject = 'Grüße 日本 🎉'
  const mail = await render({
    to: { address: to, name: 'Müller, Ann' },
    replyTo: 'help@example.com',
    subject,
    body: [<h1>{subject}</h1>, <p>{'.\n<b>&'}</p>],
  })
  await deliver(mail, signal)
  const received = await smtp.next()
  expect(received).toMatchObject({
    subject,
    from: { address: 'app@example.com', name: 'Zoë’s "CRM"' },
    to: [{ address: to, name: 'Müller, Ann' }],
    replyTo: [{ address: 'help@example.com' }],
    messageId: `<${mail.id}@example.com>`,
  })
  expect(received.text.trim()).toBe(`${subject}\n\n. <b>&`)
  expect(received.html).toContain('&lt;b&gt;&amp;')
})

test('links become absolute, stay whole in the text part, and text that looks like one is left', async () => {
  const reset = path('/reset/:token')
  const link = `https://example.com/crm/reset/${'x'.repeat(90)}?a=1&b=2`
  const { html, text } = await render({
    to,
    subject: 'Hi',
    body: () => (
      <>
        <MailButton href={`${reset({ token: 'x'.repeat(90) })}?a=1&b=2`}>Go</MailButton>
        <a href="https://example.org/">{'<a href="/x">'}</a>
        <img src="/logo.png" alt="" />
      </>
    ),
  })
  expect(html).toContain(`href="${link.replace('&', '&amp;')}"`)
  expect(html).toContain('src="https://example.com/logo.png"')
  expect(text).toBe(`Go ${link}\n\n<a href="/x"> https://example.org/`)
})

test('no subject or name adds a header or a recipient', async () => {
  const piece = fc.constantFrom(
    '\r\n',
    '\n',
    '\r',
    '\0',
    '\u2028',
    'Bcc: eve@example.com',
    '"',
    '\\',
    '<',
    '>',
    ',',
    'é',
  )
  const hostile = fc.array(piece, { minLength: 1 }).map((pieces) => `x${pieces.join('')}`)
  await deliver(await render({ to, subject: 'x', body: 'Hi' }), signal)
  const expected = (await smtp.next()).headers.map(({ key }) => key)
  const property = fc.asyncProperty(hostile, hostile, async (subject, name) => {
    await deliver(await render({ to: { address: to, name }, subject, body: 'Hi' }), signal)
    const mail = await smtp.next()
    expect(mail.recipients).toEqual([to])
    expect(mail.headers.map(({ key }) => key)).toEqual(expected)
  })
  await fc.assert(property, { seed: 1, numRuns: 12 })
})

test.each(['', 'ann', `${to}\n`, `${to}\r\nBcc: eve@example.com`, `${to},eve@example.com`, `Ann <${to}>`])(
  '%j is refused as a recipient',
  async (address) => {
    await expect(render({ to: address, subject: 'Hi', body: 'Hi' })).rejects.toThrow(InvalidInput)
    await expect(render({ to, replyTo: { address }, subject: 'Hi', body: 'Hi' })).rejects.toThrow(
      InvalidInput,
    )
  },
)

test('a sender is read as people write it', () => {
  expect(parseAddress(to)).toEqual({ address: to, name: '' })
  expect(parseAddress(`"Acme, Inc." < ${to} >`)).toEqual({ address: to, name: 'Acme, Inc.' })
  expect(parseAddress('Acme')).toBeUndefined()
})
