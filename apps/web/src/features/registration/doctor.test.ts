import { expect, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

test('doctor fails on open registration without mail, and on a role that the policy lacks', async () => {
  await using app = await startTestApp()
  const doctor = doctorOf(app, 'registration')
  expect((await doctor({ REGISTRATION: 'invite', REGISTRATION_ROLES: 'viewer' })).errors).toEqual([])
  expect((await doctor({ REGISTRATION: 'open', REGISTRATION_ROLES: 'no-such-role' })).errors).toEqual([
    expect.stringContaining('REGISTRATION_ROLES names "no-such-role"'),
    expect.stringContaining('Set MAIL_URL'),
  ])
})
