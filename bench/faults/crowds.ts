import { connect, type Socket } from 'node:net'
import { load } from '../harness/load.ts'
import { settingsFor } from '../harness/project.ts'
import { figure } from '../harness/report.ts'
import { copyData, seededVisitors } from '../harness/seed.ts'
import { type Server, startServer } from '../harness/server.ts'
import { memory } from '../harness/usage.ts'
import { standardData } from '../run.ts'
import { mixedCalls } from '../workloads.ts'
import { type Check, eventually, underMemoryCap } from './check.ts'
import { inParallel, send } from './client.ts'

const startApp = (): Promise<Server> => startServer(settingsFor(copyData(standardData())), { capped: true })

/** Code that has been compiled and SQLite's page cache stay, so it never falls to where it began. */
async function memoryReturns({ pid }: Server, before: number): Promise<Check> {
  // V8 gives memory back 100 s after its last full collection, and one more of those may follow the load.
  const returned = await eventually(240, () => memory(pid).resident <= before * 1.5)
  const { resident, peak } = memory(pid)
  const course = [before, peak, resident].map((size) => figure(size)).join(' → ')
  return ['memory returns to within 1.5× of where it was', `${course} MiB`, returned]
}

export async function connections(): Promise<Check[]> {
  await using app = await startApp()
  const calls = await mixedCalls(app)
  await load(app, calls, { connections: 1, seconds: 0, requests: calls.length })
  const before = memory(app.pid).resident
  const result = await load(app, calls, { connections: 1000, seconds: 15 }).catch((error: Error) => error)
  const claim = '1,000 connections get every answer for 15 s'
  if (result instanceof Error) return [[claim, result.message, false]]
  return [
    [claim, `${figure(result.requests)} answers, p99 ${figure(result.p99)} ms`, result.requests > 1000],
    underMemoryCap(app),
    await memoryReturns(app, before),
  ]
}

export async function streams(): Promise<Check[]> {
  const count = 5000
  await using app = await startApp()
  const visitors = seededVisitors(standardData()).slice(0, count)
  const write = ({ cookie }: { cookie: string }) =>
    send(app.port, { path: '/notes', headers: { cookie }, body: 'title=Sample' })
  const writeAll = () =>
    inParallel(
      16,
      (n) => n < count,
      (n) => write(visitors[n] ?? { cookie: '' }),
    )
  // The same writes without streams, so that what they leave in memory is not laid to the streams.
  await writeAll()
  const before = memory(app.pid).resident

  const sockets: Socket[] = []
  const [open, told] = [new Set<number>(), new Set<number>()]
  await inParallel(
    100,
    (n) => n < count,
    (n) =>
      new Promise<void>((resolve) => {
        const { id, cookie } = visitors[n] ?? { id: 0, cookie: '' }
        const socket = connect(app.port, '127.0.0.1').setEncoding('latin1')
        sockets.push(socket)
        socket.write(`GET /live?channel=notes:${id} HTTP/1.1\r\nhost: localhost\r\ncookie: ${cookie}\r\n\r\n`)
        socket.on('data', (text: string) => {
          if (text.includes(`"channel":"notes:${id}"`)) told.add(id)
          if (text.includes(': open')) open.add(id)
          if (text.includes(': open') || /^HTTP\/1.1 [^2]/.test(text)) resolve()
        })
        socket.on('error', () => {})
        socket.on('close', () => {
          open.delete(id)
          resolve()
        })
      }),
  )
  await writeAll()
  await eventually(30, () => told.size === count)
  // Past a heartbeat, at which every stream's session and rights are checked.
  await eventually(20, () => open.size < count)
  const checks: Check[] = [
    ['5,000 users keep a stream open', `${figure(open.size)} open`, open.size === count],
    ['each hears of their own new note', `${figure(told.size)} heard`, told.size === count],
  ]
  for (const socket of sockets) socket.destroy()
  return [...checks, underMemoryCap(app), await memoryReturns(app, before)]
}
