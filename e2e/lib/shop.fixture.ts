// A team's feature with every type of value in the API, and routes of its own beside those of a resource.
import { endpoint, resource } from '@hagg/lib/api'
import { column, primaryKey, table, unique } from '@hagg/lib/db'
import { defineFeature } from '@hagg/lib/features'
import { defineForm, field, formFromSchema } from '@hagg/lib/forms'
import { recordForm, recordList, rowRule } from '@hagg/lib/records'
import { anyone, param, path, signedIn, teamCan } from '@hagg/lib/routing'
import { defineStore } from '@hagg/lib/store'
import * as v from 'valibot'
import { z } from '../../apps/web/node_modules/zod/index.js'
import { teamOwner } from '../../apps/web/src/features/teams/index.ts'
import { usersTable } from '../../apps/web/src/features/users/index.ts'
import { startWith } from './extended.fixture.ts'

const goods = table(
  'goods',
  {
    id: column.id(),
    teamId: teamOwner(),
    name: column.text().notNull(),
    note: column.text(),
    cost: column.text(),
    state: column.enum(['draft', 'live']).notNull().default('draft'),
    stock: column.integer().notNull().default(5),
    listed: column.boolean().notNull().default(true),
    weight: column.float(),
    price: column.decimal(3),
    serial: column.bigint(),
    from: column.date(),
    until: column.date(),
    seenAt: column.instant(),
    meta: column.json(),
    keeperId: column.integer().references(() => usersTable.id),
    partOfId: column.integer().references(() => goods.id),
  },
  (t) => [unique('goods_name').on(t.teamId, t.name)],
)
const link = () =>
  column
    .integer()
    .notNull()
    .references(() => goods.id, { onDelete: 'cascade' })
const fits = table('fits', { teamId: teamOwner(), goodId: link(), otherId: link() }, (t) => [
  primaryKey({ columns: [t.goodId, t.otherId] }),
])

export const goodStore = defineStore(goods, {
  title: 'name',
  with: { keeper: usersTable.username, partOf: goods.name },
  many: { fits: [fits.otherId, goods.name] },
})
const written =
  'note state stock listed weight price serial from until seenAt meta keeperId partOfId fits'.split(' ')

/** A test may put something here that happens while a body is being checked, or while a handler is at work. */
export const meanwhile = { run: async () => {} }

const form = recordForm(
  goodStore,
  { ...Object.fromEntries(written.map((key) => [key, true])), name: { maxLength: 20 } },
  {
    readOnly: { price: (_, row) => row?.state === 'live' },
    async check({ from, until }) {
      await meanwhile.run()
      return from && until && until < from && { until: 'This is before the start.' }
    },
  },
)
const byId = { params: { id: param.id } }
const paths = { list: path('/api/v1/t/:team/goods'), one: path('/api/v1/t/:team/goods/:id', byId) }
const list = recordList(goodStore, {
  paths,
  columns: ['name', 'price', 'state', 'keeperId', 'seenAt'],
  filters: ['state', 'listed', 'stock', 'weight', 'price', 'serial', 'from', 'seenAt', 'keeperId', 'fits'],
})
const goodApi = resource(goodStore, {
  name: 'Good',
  fields: ['id', 'name', 'keeper', ...written],
  at: paths.one,
})

const order = defineForm({
  address: field.group({ city: field.text({ required: true }) }),
  lines: field.rows({ count: field.integer({ required: true, min: 1 }) }, { minItems: 1 }),
})

const shop = defineFeature({
  name: 'shop',
  needs: { teams: '*' },
  tables: [goods, fits],
  api(route, { db, record }) {
    const store = goodStore(db, {
      afterChange: ({ row }) => record({ action: 'good.change', subject: row.name }),
    })
    const rows = (ctx) => store.of(ctx.team)
    const unlisted = rowRule(store, ({ listed }) => !listed)
    route.get(paths.list, teamCan('good:list'), goodApi.list(list, rows))
    route.get(paths.one, teamCan('good:list'), goodApi.show(rows))
    route.post(paths.list, teamCan('good:create'), goodApi.create(form, rows))
    route.patch(paths.one, teamCan('good:update'), goodApi.update(form, rows))
    route.delete(paths.one, unlisted(teamCan('good:delete')), goodApi.delete(rows))

    const output = z.object({ city: z.string().max(10), total: z.int() })
    route.post(
      '/api/v1/orders',
      signedIn,
      endpoint({ summary: 'Order', input: order, output, status: 201 }, (_, { address, lines }) => ({
        ...address,
        total: lines.reduce((sum, { count }) => sum + count, 0),
        margin: 'not for clients',
      })),
    )
    const rating = formFromSchema(z.object({ stars: z.int().max(5), text: z.string().optional() }))
    route.post(
      '/api/v1/ratings',
      signedIn,
      endpoint({ summary: 'Rate', input: rating }, () => {}),
    )
    route.post('/api/v1/zod', anyone, async (ctx) =>
      ctx.json(z.object({ items: z.array(z.int()) }).parse(await ctx.request.json())),
    )
    route.post('/api/v1/valibot', anyone, async (ctx) =>
      ctx.json(v.parse(v.object({ items: v.array(v.number()) }), await ctx.request.json())),
    )
    const moment = z.object({ at: z.date(), serial: z.bigint() }).meta({ id: 'Moment' })
    const times = { first: { at: new Date(0), serial: 2n ** 60n } }
    route.get(
      '/api/v1/times',
      anyone,
      endpoint({ summary: 'Times', output: z.object({ first: moment }) }, () => times),
    )
    route.get('/api/v1/broken', anyone, () => Promise.reject(new Error('A secret cause')))
  },
})

export const startShop = (settings = {}) =>
  startWith([shop], ['p, team:member, good:list', 'p, team:admin, good:*'], {
    API_RATE_LIMIT: '0',
    ...settings,
  })
