import { defineFeature } from '@hagg/lib/features'
import { parseSmtpUrl } from '@hagg/lib/mail'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { expect, onTestFinished, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { features } from '../../features.ts'
import { startTestApp } from '../../testing.ts'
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

test('doctor fails on a feature that needs mail, until a server or the inbox takes it', async () => {
  features.push(defineFeature({ name: 'reports', needs: { mail: '*' } }))
  onTestFinished(() => void features.pop())
  await using smtp = await startSmtp()
  await using app = await startTestApp()
  const doctor = doctorOf(app, 'mail', 'reports')
  const { code, errors } = await doctor()
  expect([code, ...errors]).toEqual([1, expect.stringMatching(/^error reports .*Set MAIL_URL/)])
  expect((await doctor(smtp.settings)).errors).toEqual([])
  const inDevelopment = await doctor({ NODE_ENV: 'development', SERVER_HOST: '0.0.0.0' })
  expect(inDevelopment.errors).toEqual([])
  expect(inDevelopment.results).toContain('ok mail The inbox page takes the mail.')
})

test('doctor fails when links in mail would lead other machines to localhost', async () => {
  await using smtp = await startSmtp()
  await using app = await startTestApp()
  const env = { ...smtp.settings, SERVER_HOST: '0.0.0.0' }
  expect((await doctorOf(app, 'mail', 'reports')(env)).errors).toEqual([
    expect.stringContaining('Set SERVER_BASE_URL'),
  ])
  expect(
    (await doctorOf(app, 'mail', 'reports')({ ...env, SERVER_BASE_URL: 'https://app.example.com' })).errors,
  ).toEqual([])
})
