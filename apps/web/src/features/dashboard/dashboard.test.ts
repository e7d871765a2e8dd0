import { defineFeature } from '@hagg/lib/features'
import { can, path } from '@hagg/lib/routing'
import { afterAll, expect, test } from 'vitest'
import { features } from '../../features.ts'
import { startTestApp } from '../../testing.ts'

const to = path('/fixture-orders')
let asked = 0
features.push(
  defineFeature({
    name: 'fixtureOrders',
    routes: (route) => route.get(to, can('fixture-order:list'), (ctx) => ctx.render('Orders')),
    cards: [
      { title: 'Late <orders>', to, query: { late: 'yes' }, alarm: true, count: async () => 1233 + ++asked },
      { title: 'Countless', to, count: async () => ({ total: 10_000, more: true }) },
      { title: 'Broken', to, count: () => Promise.reject(new Error('no such table')) },
      { title: 'Blank', to, draw: () => undefined },
      { title: 'For the panel', to, on: ['admin'], count: async () => 1 },
    ],
  }),
)
const app = await startTestApp()
afterAll(app.close)

test('a card is drawn only for those whom its page admits, and one that fails leaves the others', async () => {
  const viewer = await (await app.signInAs('viewer')).get('/dashboard')
  expect([viewer.status, viewer.text.includes('orders'), asked]).toEqual([200, false, 0])

  const { status, text } = await (await app.signInAs('superuser')).get('/dashboard')
  expect(status).toBe(200)
  expect(text).toMatch(/href="\/fixture-orders\?late=yes" data-alarm.*?Late &lt;orders.*?<strong>1,234</)
  expect(text).toMatch(/Countless.*?more than <\/small>10,000</)
  expect(text).toMatch(/Broken.*?This cannot be shown just now/)
  expect(text).not.toMatch(/Blank|For the panel|no such table/)
  expect(app.log()).toContain('no such table')
})

test('first steps are for an owner while one is left, until they hide them', async () => {
  await using fresh = await startTestApp()
  const owner = await fresh.signInAs('superuser')
  const step = '<a href="/users/new">Add a second user'
  expect((await owner.get('/dashboard')).text).toContain(step)
  expect((await owner.post('/dashboard/hide-first-steps', {}, { follow: true })).text).not.toContain(
    'First steps',
  )
  owner.cookies.delete('first_steps')
  expect((await (await fresh.signInAs('admin')).get('/dashboard')).text).not.toContain('First steps')
  expect((await owner.get('/dashboard')).text).not.toContain(step)
})
