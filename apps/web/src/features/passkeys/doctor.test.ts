import { expect, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

test('doctor fails when users have passkeys that cannot work at the address', async () => {
  await using app = await startTestApp()
  const doctor = doctorOf(app, 'passkeys')
  const env = { SERVER_BASE_URL: 'http://app.example.com' }
  expect((await doctor(env)).results).toContainEqual(expect.stringMatching(/^warning passkeys .*hidden/))
  const { id: userId } = await app.createUser('lynx')
  const key = { credentialId: 'a', userHandle: 'b', publicKey: new Uint8Array(1), counter: 0, transports: [] }
  await app.deps.passkeys.add({ userId, name: 'Laptop', ...key })
  expect((await doctor(env)).errors).toEqual([expect.stringContaining('Users have passkeys')])
  expect((await doctor({ SERVER_BASE_URL: 'https://app.example.com' })).errors).toEqual([])
})
