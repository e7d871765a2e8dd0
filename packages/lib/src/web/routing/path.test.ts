import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { serveSite } from '../../../fixtures/site.tsx'
import { withScope } from '../../base/scope.ts'
import { anyone, param, path } from './index.ts'

const item = path('/items/:id/:name', {
  params: { id: param.id },
  query: {
    q: param.text().or(''),
    page: param.page,
    dir: param.choice(['asc', 'desc']).or('asc'),
    all: param.flag,
  },
})
const serve = () =>
  serveSite((route) => route.get(item, anyone, (ctx) => ctx.json({ ...ctx.params, ...ctx.query })))

test('a link has the base path and leaves out default values', () => {
  const url = withScope({ basePath: '/crm' }, () =>
    item({ id: 7, name: 'a/b', page: 1, dir: 'desc', all: false }),
  )
  expect(url).toBe('/crm/items/7/a%2Fb?dir=desc&all=false')
})

test.each(['', '.', '..'])('%j cannot stand in a path', (name) => {
  expect(() => item({ id: 1, name, all: true })).toThrow('Put such values in the query')
})

test('the handler reads the values that the link was given', async () => {
  const { guest } = await serve()
  const awkward = fc.constantFrom('%', '%2F', '/', '?', '#', '+', ' ', '&', 'é', '🎉', '\\', '.', 'a', '%25')
  const text = fc.string({ unit: awkward, minLength: 1 }).filter((value) => !/^\.\.?$/.test(value))
  const values = fc.record({ id: fc.integer({ min: 1 }), name: text, q: text, all: fc.boolean() })
  await fc.assert(
    fc.asyncProperty(values, async (given) => {
      expect(JSON.parse((await guest.get(item(given))).text)).toEqual({ ...given, page: 1, dir: 'asc' })
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('a bad path value is a 404, and a bad query value a 400 that names it', async () => {
  const { guest } = await serve()
  for (const rest of ['abc/x', '0/x', '01/x', '1e3/x', '99999999999999999999/x', '1/%00']) {
    expect((await guest.get(`/items/${rest}?all=1`)).status, rest).toBe(404)
  }
  for (const [name, value] of Object.entries({ page: '-1', dir: 'up', q: 'x'.repeat(1001), all: '' })) {
    const response = await guest.get(`/items/1/x?${new URLSearchParams({ all: '1', [name]: value })}`)
    expect(response).toMatchObject({ status: 400, text: expect.stringContaining(`“${name}”`) })
  }
})
