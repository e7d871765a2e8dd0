import { once } from 'node:events'
import { link, mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { listen } from './index.ts'

const folder = await mkdtemp(join(tmpdir(), 'listen-'))
afterAll(() => rm(folder, { recursive: true }))

/** A server with one request in flight, which `answer` ends. */
async function busyServer() {
  const server = await listen({ port: 0 })
  const [arrived, answered] = [Promise.withResolvers(), Promise.withResolvers()]
  const url = `http://127.0.0.1:${server.port}`
  const outcome = fetch(url).then(
    (response) => response.text(),
    () => 'cut off',
  )
  server.serve({ fetch: () => arrived.resolve() ?? answered.promise })
  await arrived.promise
  return { server, outcome, answer: answered.resolve }
}

function refuses(port) {
  const socket = connect(port, '127.0.0.1')
  return once(socket, 'connect').then(
    () => !socket.destroy(),
    () => true,
  )
}

test('closing finishes a request in flight, takes no new one, and waits for no unused connection', async () => {
  const { server, outcome, answer } = await busyServer()
  const unused = connect(server.port, '127.0.0.1').on('error', () => {})
  await once(unused, 'connect')
  const closed = server.close(600_000)
  await expect.poll(() => refuses(server.port)).toBe(true)
  answer(new Response('finished'))
  expect(await outcome).toBe('finished')
  await closed
})

test('a request that outlasts the deadline is cut off', async () => {
  const { server, outcome } = await busyServer()
  await server.close(30)
  expect(await outcome).toBe('cut off')
})

test('a port that is taken is a plain message', async () => {
  const first = await listen({ port: 0 })
  await expect(listen({ port: first.port })).rejects.toMatchObject({
    name: 'UserError',
    message: expect.stringContaining(`port ${first.port} of 127.0.0.1: it is already in use`),
  })
  await first.close()
})

test('a socket in use and an ordinary file are left alone, while a stale socket is replaced', async () => {
  const [socket, stale, file] = ['live', 'stale', 'file'].map((name) => join(folder, name))
  const first = await listen({ socket })
  expect((await stat(socket)).mode & 0o777).toBe(0o660)
  await expect(listen({ socket })).rejects.toThrow('already in use')
  await link(socket, stale)
  await first.close()
  await (await listen({ socket: stale })).close()

  await writeFile(file, 'precious')
  await expect(listen({ socket: file })).rejects.toThrow('a file of that name exists')
  expect(await readFile(file, 'utf8')).toBe('precious')
})

test.each([
  ['in a missing folder', 'missing/app.sock'],
  ['with too long a path', 'x'.repeat(120)],
])('a socket %s is a plain message', async (_, name) => {
  await expect(listen({ socket: join(folder, name) })).rejects.toThrow(/^Cannot listen on/)
})
