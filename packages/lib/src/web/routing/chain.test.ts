import * as fc from 'fast-check'
import { Hono, type MiddlewareHandler } from 'hono'
import { expect, test } from 'vitest'
import { chain } from './chain.ts'

const fail = (message: string): never => {
  throw new Error(message)
}

const kinds: Record<string, (seen: string[]) => MiddlewareHandler> = {
  passes: () => (_, next) => next(),
  watches: (seen) => async (c, next) => {
    await next()
    seen.push(String(c.res.status))
  },
  answers: () => async (c) => c.text('early', 403),
  answersLate: () => async (c, next) => next().then(() => c.text('late', 202)),
  throws: () => () => fail('at once'),
  rejects: () => async () => fail('soon'),
  rejectsLate: () => (_, next) => next().then(() => fail('afterwards')),
}

test('any row of middleware gives the answer that Hono gives, and each sees the same on the way out', async () => {
  async function outcome(names: string[], chained: boolean) {
    const seen: string[] = []
    const handlers = names.map((name) => kinds[name](seen))
    const answerError = async (error) => new Response(error.message, { status: 500 })
    const app = new Hono().onError(answerError)
    for (const handler of chained ? [chain(handlers, answerError)] : handlers) app.use(handler)
    const response = await app.get('/', (c) => c.text('page')).request('/')
    return [response.status, await response.text(), seen]
  }
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...Object.keys(kinds)), { maxLength: 5 }), async (names) => {
      expect(await outcome(names, true)).toEqual(await outcome(names, false))
    }),
    { seed: 9, numRuns: 300 },
  )
})

test('calling next twice is an error, and the handler runs once', async () => {
  let runs = 0
  const twice: MiddlewareHandler = (_, next) => next().then(next)
  const app = new Hono().use(chain([twice], async () => new Response(null, { status: 500 })))
  const response = await app.get('/', (c) => c.text(String(++runs))).request('/')
  expect([response.status, runs]).toEqual([500, 1])
})
