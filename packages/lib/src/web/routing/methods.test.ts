import { expect, test } from 'vitest'
import { serve } from '../../../fixtures/middleware.ts'
import { serveSite } from '../../../fixtures/site.tsx'
import { documentOf } from '../../batteries/api/openapi.ts'
import type { Context } from '../context/index.ts'
import { cors, csrf } from '../middleware/index.ts'
import { anyone, onOptions, param, path, signedIn } from './index.ts'
import { createRouter } from './router.ts'

const [partner, other] = ['https://partner.example', 'https://other.example']
const tell = (ctx: Context) => ctx.json(ctx.request.method)
const item = path('/n/:id', { params: { id: param.id } })
const evenOnly = {
  ...signedIn,
  rows: [{ table: {}, isRow: () => true, find: async (_, id) => ({ id }), allows: ({ id }) => id % 2 === 0 }],
}

test('each method of a route has its rules, and Allow lists them all', async () => {
  const { guest, signIn } = await serveSite(
    (route) => {
      for (const add of [route.get, route.put, onOptions(route)])
        add(item, evenOnly, (ctx) => ctx.json([ctx.request.method, ctx.user.username, ctx.params.id]))
      route.group({ access: signedIn }, (route) => {
        for (const add of [route.post, route.delete]) add('/both', tell)
      })
    },
    { middleware: [csrf()] },
  )
  const user = await signIn()
  for (const method of ['GET', 'PUT', 'OPTIONS']) {
    expect(JSON.parse((await user.request(method, '/n/2')).text)).toEqual([method, 'sample', 2])
    expect((await user.request(method, '/n/3')).status).toBe(403)
    expect((await guest.request(method, '/n/2')).status).toBe(303)
    const foreign = await user.request(method, '/n/2', { headers: { origin: other } })
    expect(foreign.status).toBe(method === 'PUT' ? 403 : 200)
  }
  expect((await user.post('/n/2')).headers.get('allow')).toBe('GET, HEAD, PUT, OPTIONS')
  const { status, headers } = await user.request('OPTIONS', '/both')
  expect([status, headers.get('allow')]).toEqual([405, 'POST, DELETE'])
  expect((await guest.post('/both')).status).toBe(303)
})

test("a route's own OPTIONS gets all but the preflights of the listed origins", async () => {
  const server = await serve([cors([partner])], (route) => onOptions(route)('/own', anyone, tell))
  async function ask(path: string, origin: string, preflight?: string) {
    const asked = { origin, ...(preflight && { 'access-control-request-method': preflight }) }
    const { status, headers } = await server.client().request('OPTIONS', path, { headers: asked })
    expect(headers.get('vary')).toBe('Origin')
    return [
      status,
      ...['origin', 'credentials', 'methods'].map((one) => headers.get(`access-control-allow-${one}`)),
    ]
  }
  expect(await ask('/own', partner, 'OPTIONS')).toEqual([
    204,
    partner,
    'true',
    expect.stringContaining('OPTIONS'),
  ])
  expect(await ask('/own', partner)).toEqual([200, partner, 'true', null])
  expect(await ask('/own', other, 'PUT')).toEqual([200, null, null, null])
  expect(await ask('/echo', partner, 'PUT')).toEqual([204, partner, 'true', expect.stringContaining('PUT')])
})

test('the list of routes and the OpenAPI document have a route for OPTIONS', () => {
  const routes = []
  onOptions(createRouter({ routes, links: [] }, 'a'))('/api/v1/n', anyone, tell)
  expect(routes.map(({ method }) => method)).toEqual(['OPTIONS'])
  expect(documentOf({ name: '', basePath: '' }, routes).paths).toMatchObject({
    '/api/v1/n': { options: { operationId: 'optionsN' } },
  })
})
