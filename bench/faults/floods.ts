import { setTimeout as sleep } from 'node:timers/promises'
import { settingsFor } from '../harness/project.ts'
import { figure, percentile } from '../harness/report.ts'
import { copyData, seededVisitors } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { standardData } from '../run.ts'
import { type Check, tally, underMemoryCap } from './check.ts'
import { inParallel, type Outcome, send } from './client.ts'

// The flood plays the proxy, so that it can come from many addresses. They are only named, in a header.
const behindProxy = () => ({ ...settingsFor(copyData(standardData())), SERVER_TRUSTED_PROXIES: '127.0.0.1' })
const from = (n: number) => ({ 'x-forwarded-for': `10.${(n >> 16) & 255}.${(n >> 8) & 255}.${n & 255}` })

export async function logins(): Promise<Check[]> {
  await using app = await startServer(behindProxy(), { capped: true })
  const guess = (n: number, address: number) =>
    send(app.port, { path: '/login', headers: from(address), body: `username=guess${n}&password=wrong` })

  const fromOne: Outcome[] = []
  await inParallel(
    100,
    (n) => n < 5000,
    async (n) => fromOne.push(await guess(n, 0)),
  )

  const fromMany: Outcome[] = []
  const until = Date.now() + 15_000
  const flood = inParallel(
    400,
    () => Date.now() < until,
    async (n) => fromMany.push(await guess(n, n + 1)),
  )
  const headers = { cookie: seededVisitors(standardData())[0]?.cookie ?? '' }
  const pages: Outcome[] = []
  const times: number[] = []
  while (Date.now() < until) {
    const started = performance.now()
    pages.push(await send(app.port, { path: '/users', headers }))
    times.push(performance.now() - started)
    await sleep(50)
  }
  await flood

  const p99 = percentile(times, 0.99)
  const only = (outcomes: Outcome[], ...wanted: number[]) =>
    new Set(outcomes).symmetricDifference(new Set(wanted)).size === 0
  return [
    [
      'one address gets 50 guesses',
      tally(fromOne),
      only(fromOne, 422, 429) && fromOne.filter((status) => status === 422).length === 50,
    ],
    [
      '400 at once from ever new addresses: the surplus is not hashed',
      tally(fromMany),
      only(fromMany, 422, 503),
    ],
    [
      '`/users` answers meanwhile, with a p99 under 1 s',
      `${tally(pages)}, median ${figure(percentile(times, 0.5))} ms, p99 ${figure(p99)} ms`,
      only(pages, 200) && p99 < 1000,
    ],
    underMemoryCap(app),
  ]
}

/** Every key that a visitor chooses is new each time: address, language, time zone and session. */
export async function addresses(): Promise<Check[]> {
  const count = 300_000
  await using app = await startServer({ ...behindProxy(), SERVER_RATE_LIMIT: '100' }, { capped: true })
  const outcomes: Outcome[] = []
  await inParallel(
    32,
    (n) => n < count,
    async (n) => {
      const cookie = `time_zone=Zone/${n}; hagg_session=${String(n).padStart(43, 'a')}`
      const headers = { ...from(n), cookie, 'accept-language': `de-x-${n.toString(36)}` }
      outcomes.push(await send(app.port, { path: '/', headers }))
    },
  )
  return [
    [
      'the limit on all requests counts 300,000 addresses, each with its own language and zone',
      tally(outcomes),
      outcomes.every((status) => status === 200),
    ],
    underMemoryCap(app),
  ]
}
