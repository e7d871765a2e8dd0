import { parseSmtpUrl } from '@hagg/lib/mail'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { expect, test } from 'vitest'
import { checkMail } from './doctor.ts'

test('the doctor signs in to the SMTP server, and sends nothing', async () => {
  await using smtp = await startSmtp({
    allowInsecureAuth: true,
    onAuth: ({ password }, _, answer) =>
      answer(password === 'right' ? null : new Error('No'), { user: 'app' }),
  })
  const withPassword = (password: string) =>
    checkMail(parseSmtpUrl(smtp.url.replace('//', `//app:${password}@`)), smtp.settings.MAIL_FROM)
  expect((await withPassword('right')).status).toBe('ok')
  expect(await withPassword('wrong')).toMatchObject({
    status: 'error',
    message: expect.stringContaining('535'),
  })
  expect((await checkMail(undefined)).status).toBe('warning')
  expect(smtp.mails).toEqual([])
})
