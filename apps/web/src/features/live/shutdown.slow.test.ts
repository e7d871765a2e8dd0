import { expect, test } from 'vitest'
import { realCli } from '../../process.fixture.ts'
import { startTestApp } from '../../testing.ts'
import { listen, until } from './listen.fixture.ts'

test('SIGTERM ends open streams, and does not wait out the deadline for them', {
  timeout: 120_000,
}, async () => {
  await using app = await startTestApp()
  const server = await realCli({ DB_URL: app.deps.db.url, SERVER_SHUTDOWN_TIMEOUT: '5m' }).serve()
  const client = await app.signInAs('viewer')
  const stream = await listen(server.url.replace(/\/$/, ''), client)
  await app.deps.live.toUser(client.user.id).refresh()
  await until(() => expect(stream.messages()).toEqual([{ kind: 'refresh' }]))
  expect((await server.stop()).code).toBe(0)
  await until(() => expect(stream.ended).toBe(true))
})
