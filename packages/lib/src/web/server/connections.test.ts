import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { answerClientErrors } from './client-errors.ts'
import { trackConnections } from './connections.ts'

const request = 'GET / HTTP/1.1\r\nhost: localhost\r\n\r\n'

async function start(answer, stalledAfter = 60_000) {
  const server = createServer((_, response) => {
    connections.admit(response)
    answer(response)
  })
  answerClientErrors(server)
  const connections = trackConnections(server, stalledAfter)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { connections, open: () => connect(server.address().port, '127.0.0.1') }
}

test('a client that reads nothing of a large answer is dropped', async () => {
  const dropped = Promise.withResolvers()
  const { connections, open } = await start((response) => {
    response.on('close', () => dropped.resolve(response.writableEnded)).write(Buffer.alloc(50_000_000))
  }, 50)
  const client = open().on('error', () => {})
  client.write(request)
  expect(await dropped.promise).toBe(false)
  client.destroy()
  await connections.close(0)
})

test('a handler that is silent for as long keeps its connection', async () => {
  const { connections, open } = await start((response) => sleep(300).then(() => response.end('late')), 50)
  const client = open()
  client.write(request)
  expect(String(await once(client, 'data'))).toMatch(/late$/)
  await connections.close(0)
})

test.each([
  ['headers past the limit', `GET / HTTP/1.1\r\ncookie: ${'a'.repeat(2_000_000)}\r\n\r\n`, 431],
  ['what is not HTTP', 'hello\r\n\r\n', 400],
])('%s get an answer and no reset, also on a kept connection', async (_, sent, status) => {
  const { connections, open } = await start((response) => response.end('done'))
  const client = open()
  client.write(request)
  await once(client, 'data')
  client.write(sent)
  expect(await text(client)).toMatch(`HTTP/1.1 ${status} `)
  await connections.close(0)
})

test('oversized headers are refused after the answer that is still under way', async () => {
  const { connections, open } = await start((response) => sleep(50).then(() => response.end('first')))
  const client = open()
  client.write(`${request}GET / HTTP/1.1\r\ncookie: ${'a'.repeat(100_000)}\r\n\r\n`)
  expect(await text(client)).toMatch(/firstHTTP\/1.1 431 /)
  await connections.close(0)
})

test('no refusal is written into an answer that has begun', async () => {
  const { connections, open } = await start((response) => response.write('the first half'))
  const client = open()
  client.write(request)
  await once(client, 'data')
  client.write('hello\r\n\r\n')
  expect(await text(client)).toBe('')
  await connections.close(0)
})

test('at shutdown a request on a kept connection is answered, and told to close it', async () => {
  const { connections, open } = await start((response) => response.end('done'))
  const client = open()
  client.write(request)
  expect(String(await once(client, 'data'))).toContain('Connection: keep-alive')
  const closed = connections.close(60_000)
  for (let turn = 0; turn < 5; turn++) await nextTurn()
  client.write(request)
  expect(await text(client)).toMatch(/Connection: close.*done$/s)
  await closed
})

test('at shutdown connections that wait to be accepted are answered', async () => {
  const { connections, open } = await start((response) => response.end('done'))
  const answers = Array.from({ length: 30 }, () => {
    const client = open()
    client.write(request)
    return text(client)
  })
  await connections.close(60_000)
  for (const answer of await Promise.all(answers)) expect(answer).toMatch(/done$/)
})
