import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { takeTurns } from './turns.ts'

test('a crowd is let in before its first members are served over and over', async () => {
  const crowd = 200
  const served = new Set()
  let requests = 0
  const allServed = Promise.withResolvers()
  const server = createServer()
  const listener = takeTurns(server, (request, response) => {
    requests++
    if (served.add(request.socket).size === crowd) allServed.resolve(requests)
    response.end()
  })
  await once(server.on('request', listener).listen(0, '127.0.0.1'), 'listening')

  const clients = Array.from({ length: crowd }, () => {
    const client = connect(server.address().port, '127.0.0.1').on('error', () => {})
    const ask = () => client.write('GET / HTTP/1.1\r\nhost: localhost\r\n\r\n')
    return client.on('connect', ask).on('data', ask)
  })
  // Left to itself, Node answers about 10,000 requests before the last client's first.
  expect(await allServed.promise).toBeLessThan(crowd * 2)
  for (const client of clients) client.destroy()
  await once(server.close(), 'close')
})

test('requests that arrive together take their steps side by side, 32 at a time', async () => {
  const steps = []
  const server = new EventEmitter()
  const listener = takeTurns(server, async ({ id }) => {
    steps.push(`start ${id}`)
    await null
    steps.push(`end ${id}`)
  })
  const ids = Array.from({ length: 40 }, (_, id) => id)
  for (const id of ids) listener({ id, socket: { destroyed: id === 39 } })
  await vi.waitFor(() => expect(steps).toHaveLength(78))
  const group = (some) => [...some.map((id) => `start ${id}`), ...some.map((id) => `end ${id}`)]
  expect(steps).toEqual([...group(ids.slice(0, 32)), ...group(ids.slice(32, 39))])
})

test.for([
  [0, 10],
  [60_000, 4],
])(
  'with a gap of %i ms, the two turns after a connection serve %i of ten requests',
  async ([gap, expected]) => {
    const server = createServer()
    let served = 0
    const listener = takeTurns(server, () => served++, gap)
    for (const onConnection of server.listeners('connection').slice(1)) onConnection()
    for (let request = 0; request < 10; request++) listener({ socket: {} }, {})
    for (let turn = 0; turn < 3; turn++) await nextTurn()
    expect(served).toBe(expected)
    for (let turn = 0; turn < 3; turn++) await nextTurn()
    expect(served).toBe(10)
  },
)
