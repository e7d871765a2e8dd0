// A feature that breaks in every place where an app can. A test finds a line by the comment at its end.
import { setTimeout as sleep } from 'node:timers/promises'
import { type Context, type Layout, middleware } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import { defineFeature } from '@hagg/lib/features'
import { defineForm, field } from '@hagg/lib/forms'
import { defineJob } from '@hagg/lib/jobs'
import { rowRule } from '@hagg/lib/records'
import { anyone, can, param, path, signedIn, teamCan } from '@hagg/lib/routing'
import { defineStore } from '@hagg/lib/store'
import { eq, sql } from '../../apps/web/node_modules/drizzle-orm/index.js'
import { usersTable as users } from '../../apps/web/src/features/users/index.ts'

function Price({ item }) {
  return <b>{item.price.toFixed(2)}</b> // component
}

async function Late() {
  await sleep(1)
  throw new RangeError('Too late.') // async
}

const layout: Layout = () => {
  throw new Error('No frame.') // layout
}

function readRates() {
  try {
    return JSON.parse('{') // inner
  } catch (cause) {
    throw new Error('The rates cannot be read.', { cause }) // outer
  }
}

const unlockForm = defineForm({ title: field.text(), answer: field.password(), file: field.file() })
const both = { name: 'both', admits: (ctx: Context) => ctx.can('left:hand') && ctx.can('right:hand') }

export const counting = defineJob({
  name: 'broken.count',
  run: (_, __, { db }) => db.raw('select 41 as from_a_job'),
})

export const broken = defineFeature({
  name: 'broken',
  needs: { jobs: '*' },
  jobs: [counting],
  middleware: () => [
    {
      priority: -100,
      handler: middleware((ctx, next) => {
        if (ctx.url === '/broken/middleware') throw new Error('Not past here.') // middleware
        return next()
      }),
    },
  ],
  slots: {
    bodyEnd(ctx) {
      if (ctx.url === '/broken/missing') throw new Error('No end.') // skeleton
    },
  },
  routes(route, { db }) {
    const store = defineStore(users, { title: 'username' })(db)
    const byId = db.prepare(
      db
        .select({ id: users.id })
        .from(users)
        .where(eq(users.id, sql.placeholder('id'))),
    )
    const done = (ctx: Context) => ctx.json('done')

    route.group({ prefix: '/broken', access: anyone }, (route) => {
      route.get('/handler', (ctx) => {
        throw new TypeError(ctx.hono.req.query('say') ?? 'No such thing.') // handler
      })
      route.get('/component', (ctx) => ctx.render(<Price item={{}} />))
      route.get('/async', (ctx) => ctx.render(<Late />))
      route.get('/layout', (ctx) => ctx.render('Fine'), { layout })
      route.get('/inner', (ctx) => ctx.json(readRates()))
      route.get('/query', async (ctx) => {
        await db.transaction(async () => {
          await byId({ id: 4711 })
          await db.select({ size: sql`sizeof(${ctx.hono.req.query('q') ?? ''})` }).from(users) // query
        })
        return done(ctx)
      })
      route.get('/store', async (ctx) => {
        await store.add({ email: 'x@example.com' }) // store
        return done(ctx)
      })
      route.get('/endless', () => new Promise(() => {}), { timeout: 1 })
      route.get('/text', () => Promise.reject('only a text'))
      route.get('/object', () => Promise.reject({ reason: 'only an object', apiKey: 'k-e-y'.repeat(2) }))
      route.get('/circle', () => {
        const error = new AggregateError([new Error('First of two.'), new Error('Second of two.')], 'Both.')
        throw Object.assign(error, { cause: error })
      })
      route.get('/meant', () =>
        Promise.reject(new HttpError(502, 'The bank is away.', { cause: new Error('Line down.') })),
      )
      route.get('/rows/:times', async (ctx) => {
        for (let id = 0; id < Number(ctx.params.times); id++) await db.transaction(() => byId({ id }))
        return ctx.hono.req.query('fail') ? ctx.json(readRates()) : done(ctx)
      })
      route.post('/reset/:token', async (ctx) => {
        const isForm = !ctx.header('content-type')?.includes('json')
        const sent = isForm ? (await unlockForm.bind(ctx)).data : await ctx.request.json()
        const made = ctx.header('x-made')?.split('').reverse().join('')
        await db
          .raw('select 1')
          .then(() => db.update(users).set({ name: made }).where(eq(users.name, sent.title)))
        const { headers, url } = ctx.request
        throw new Error(
          `${url} ${JSON.stringify([sent, [...headers].filter(([name]) => name !== 'x-made')])}`,
        )
      })
      route.post('/unread', () => Promise.reject(new Error('Before the body.')))
      route.post('/echo', async (ctx) => ctx.respond(await ctx.request.text()))
    })

    route.get('/locked/one', can('report:view'), done)
    route.group({ access: can('outer:door') }, (route) =>
      route.get('/locked/nested', can('inner:door'), done),
    )
    route.get('/locked/custom', both, done)
    route.get('/locked/never', { name: 'never', admits: () => false }, done)
    route.get('/locked/inside', signedIn, (ctx) => {
      if (!ctx.can('salary:view')) throw new HttpError(403)
      return done(ctx)
    })
    const ownOrAny = rowRule(store, (row, ctx) => row.id === ctx.user.id || ctx.can('profile:any'))
    route.get(path('/locked/row/:id', { params: { id: param.id } }), ownOrAny(signedIn), done)
    route.get('/t/:team/locked', teamCan('ticket:close'), done)
    route.get('/api/broken', anyone, (ctx) => ctx.json(readRates()))
  },
})
