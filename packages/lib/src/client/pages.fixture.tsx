import { type Context, localUrl, Meta, type RenderOptions } from '../context/index.ts'
import { HttpError } from '../errors/index.ts'
import { CsrfInput } from '../forms/index.ts'
import type { Child } from '../html/index.ts'
import { every, OutOfBand, Partial, swap, trigger } from '../htmx/index.ts'
import { anyone, type Router, signedIn } from '../routing/index.ts'
import { Dialog } from '../ui/index.ts'

declare module '../events/types.ts' {
  interface Events {
    sample: unknown
  }
}

const awkwardText = process.argv[2]

/** URLs are relative, so that they stay under each client's base path. */
function Controls() {
  const button = (label: string, attributes: object) => (
    <button type="button" hx-target="#box" {...attributes}>
      {label}
    </button>
  )
  const get = (label: string, url: string, more = {}) => button(label, { 'hx-get': url, ...more })
  const answer = (label: string, options: RenderOptions) =>
    get(label, `page?n=5&options=${encodeURIComponent(JSON.stringify(options))}`)
  return [
    get('Push', 'page?n=2', { 'hx-push-url': 'true' }),
    get('Swap', 'page?n=3'),
    get('Private', 'private', { 'hx-push-url': 'true' }),
    get('Events', 'events'),
    get('Large events', 'events?large=1'),
    get('Rows', 'rows'),
    get('Dialog', 'dialog'),
    get('Poll', 'poll?start=1'),
    get('Builders', 'page?n=7', {
      'hx-trigger': trigger('click', { delay: 1, once: true }),
      'hx-swap': swap('outerHTML', { settle: '0.01s' }),
    }),
    get('Echo', 'echo', { id: 'zoë', name: 'asker', 'hx-prompt': 'Who?' }),
    ...[403, 404, 429, 500].map((status) =>
      get(`Fail ${status}`, `fail?status=${status}`, { 'hx-push-url': 'true' }),
    ),
    button('Delete', { 'hx-delete': 'save' }),
    answer('Retarget', { retarget: '#other', reselect: '#n', reswap: 'beforeend' }),
    answer('Replace URL', { replaceUrl: '/elsewhere' }),
    answer('Location', {
      location: { path: 'page', target: '#box', swap: 'outerHTML', values: { n: '6' }, push: false },
    }),
    answer('Whole location', { location: 'page?n=6' }),
    answer('Refresh', { refresh: true }),
    <a href="page?n=4" hx-boost="true">
      Boosted
    </a>,
    <a href="file" hx-boost="true">
      Download
    </a>,
    <form method="post" action="file" hx-boost="true">
      <button type="submit">Export</button>
    </form>,
    <form method="post" action="save" hx-boost="true">
      <button type="submit">Boosted save</button>
    </form>,
    <form method="post" action="logout">
      <CsrfInput />
      <button type="submit">Sign out</button>
    </form>,
  ]
}

function Page({ n, children }: { n: string; children?: Child }) {
  return (
    <>
      <Meta title={`Page ${n}`} description={`About ${n}`} noindex={n === '1'} />
      <h1>Heading</h1>
      <Controls />
      <Partial id="box">{children ?? <p id="n">{n}</p>}</Partial>
      <div id="other" />
      <table>
        <tbody id="rows">
          <tr id="first">
            <td>old</td>
          </tr>
        </tbody>
      </table>
      <ul x-data="fruit">
        <template x-for="name in names">
          <li x-text="name" />
        </template>
        <li x-text="$store.shop.name" />
        <li x-text="$word" />
        <li x-mark />
      </ul>
      <button type="button" data-bs-toggle="modal" data-bs-target="#modal">
        Modal
      </button>
      <Partial id="holder">
        <div id="modal" class="modal fade">
          <div class="modal-dialog modal-content">
            <button type="button" hx-get="page?n=8" hx-target="#holder">
              Swap the modal
            </button>
          </div>
        </div>
      </Partial>
    </>
  )
}

/** One form that each client sends in its own way. */
function Name({ ctx, value = '', note }: { ctx: Context; value?: string; note?: string }) {
  const client = ctx.site.basePath.slice(1)
  const attributes = {
    turbo: {},
    unpoly: { 'up-target': '#box', 'up-fail-target': '#box' },
    'alpine-ajax': { 'x-target': 'box', 'x-data': '' },
  }[client] ?? { 'hx-post': 'name', 'hx-target': '#box' }
  return (
    <>
      <h1>Heading</h1>
      <Partial id="box" as={client === 'turbo' ? 'turbo-frame' : 'div'}>
        <form method="post" action="name" {...attributes}>
          <CsrfInput />
          <input name="name" value={value} />
          <button type="submit">Send</button>
          <output>{note}</output>
        </form>
      </Partial>
    </>
  )
}

export function addPages(route: Router): void {
  route.group({ access: anyone }, (route) => {
    route.get('/page', (ctx) => {
      const { n = '1', options = '{}' } = ctx.hono.req.query()
      return ctx.render(<Page n={n} />, JSON.parse(options))
    })
    route.get('/private', signedIn, (ctx) => ctx.render(<Page n="secret" />))
    route.get('/login', (ctx) =>
      ctx.render(
        <form method="post">
          <CsrfInput />
          <button type="submit">Sign in</button>
        </form>,
      ),
    )
    route.post('/login', async (ctx) => {
      await ctx.session.signIn(1)
      return ctx.redirect(localUrl(ctx.hono.req.query('next')) ?? 'page')
    })
    route.post('/logout', async (ctx) => {
      await ctx.session.destroy()
      return ctx.redirect('login')
    })

    route.get('/name', (ctx) => ctx.render(<Name ctx={ctx} />))
    route.post('/name', async (ctx) => {
      const value = String((await ctx.request.formData()).get('name'))
      if (value === 'bad') return ctx.render(<Name ctx={ctx} value={value} note="Refused" />, { status: 422 })
      ctx.toast(awkwardText, { timeout: 0 })
      ctx.toast(value, { timeout: 0 })
      return ctx.render(<Name ctx={ctx} note="Saved" />)
    })

    for (const method of ['post', 'delete'] as const) {
      route[method]('/save', (ctx) => {
        ctx.toast(awkwardText, { timeout: 0 }).success()
        return ctx.redirect(`${ctx.site.basePath}/page?n=saved`)
      })
    }
    route.get('/events', (ctx) => {
      for (const payload of [{ n: 1 }, { target: '#nothing' }, 'text', [1], 0]) ctx.event('sample', payload)
      ctx.event('sample', { last: true }, { after: 'settle' })
      ctx.toast(ctx.hono.req.query('large') ? 'é'.repeat(5000) : awkwardText, { timeout: 0 })
      return ctx.render(<Page n="events" />)
    })
    route.get('/echo', (ctx) => ctx.render(<Page n={JSON.stringify(ctx.htmx)} />))
    route.get('/fail', (ctx) => Promise.reject(new HttpError(Number(ctx.hono.req.query('status')))))
    route.get('/poll', (ctx) =>
      ctx.hono.req.query('start')
        ? ctx.render(<p id="n" hx-get="poll" hx-trigger={every('1s')} />)
        : ctx.render('done', { stopPolling: true }),
    )
    route.get('/rows', (ctx) =>
      ctx.render([
        <p id="n">beside</p>,
        <OutOfBand target="#first">
          <tr id="first">
            <td>changed</td>
          </tr>
        </OutOfBand>,
        <OutOfBand target="#rows" swap="beforeend">
          <tr>
            <td>added</td>
          </tr>
        </OutOfBand>,
      ]),
    )
    route.get('/dialog', (ctx) =>
      ctx.render(
        <Dialog title="Question" closeUrl="page">
          <button type="button" hx-get="fail?status=403">
            Fail inside
          </button>
          <button type="button" hx-get="page?n=answered" hx-target="#box">
            Answer
          </button>
        </Dialog>,
      ),
    )
    for (const method of ['get', 'post'] as const) {
      const disposition = `attachment; filename*=UTF-8''${method}-%C3%A4.csv`
      const headers = { 'content-type': 'text/csv', 'content-disposition': disposition }
      route[method]('/file', (ctx) => ctx.respond('a,b', { headers }))
    }
  })
}
