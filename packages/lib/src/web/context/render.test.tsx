import { expect, test } from 'vitest'
import { htmx2, mainOf, serveSite } from '../../../fixtures/site.tsx'
import { OutOfBand, Partial, PartialSwitch } from '../../view/htmx/index.ts'
import { anyone, can } from '../routing/index.ts'
import { Meta, type RenderOptions } from './index.ts'

const a = '<div id="a">A</div>'
const b = '<div id="b"><div id="b-inner">inner</div></div>'

async function servePage(options: RenderOptions = {}) {
  const loaded: string[] = []
  const load = async <T,>(name: string, content: T): Promise<T> => {
    loaded.push(name)
    return content
  }
  const Page = () => (
    <>
      <Partial id="a">{() => load('a', 'A')}</Partial>
      <Partial id="b">
        {() => load('b', <Partial id="b-inner">{() => load('inner', 'inner')}</Partial>)}
      </Partial>
    </>
  )
  const site = await serveSite((route) => {
    route.get('/page', anyone, (ctx) => ctx.render(<Page />, options))
    route.get('/secret', can('write'), (ctx) => ctx.render(<Page />))
  })
  return { ...site, loaded }
}

test.each([
  ['htmx 4', { htmx: { target: 'a' } }],
  ['htmx 2', htmx2({ 'hx-target': 'a' })],
  ['Turbo', { headers: { 'turbo-frame': 'a' } }],
  ['Unpoly', { headers: { 'x-up-target': '#a' } }],
  ['Alpine AJAX', { headers: { 'x-alpine-target': 'a' } }],
  ['a plain header', { headers: { 'x-target': 'a' } }],
])('%s gets the partial alone, loads no other, and passes no access rule', async (_, request) => {
  const { guest, signIn, loaded } = await servePage()
  expect((await guest.get('/page', request)).text).toBe(a)
  expect((await guest.get('/secret', request)).location).toMatch(/^\/login/)
  expect((await (await signIn()).get('/secret', request)).status).toBe(403)
  expect(loaded).toEqual(['a'])
})

test('a nested partial loads its parent and no sibling', async () => {
  const { guest, loaded } = await servePage()
  expect((await guest.get('/page', { htmx: { target: 'b-inner' } })).text).toBe(
    '<div id="b-inner">inner</div>',
  )
  expect(loaded).toEqual(['b', 'inner'])
})

test.each([
  ['a browser', {}],
  ['a boosted link', { htmx: { boosted: true, target: 'a' } }],
  ['a boosted link of htmx 2', htmx2({ 'hx-boosted': 'true', 'hx-target': 'a' })],
  ['a history restore', { headers: { 'hx-history-restore-request': 'true', 'hx-target': 'a' } }],
  ['hx-select', htmx2({ 'hx-source': 'a', 'hx-request-type': 'full', 'hx-target': 'div#a' })],
  ['a connector with one unknown target', { headers: { 'x-target': 'a nothing' } }],
  ['a selector of Unpoly that is no id', { headers: { 'x-up-target': '.a' } }],
])('%s gets the whole page', async (_, request) => {
  const { guest, loaded } = await servePage()
  expect(mainOf((await guest.get('/page', request)).text)).toBe(a + b)
  expect(loaded.toSorted()).toEqual(['a', 'b', 'inner'])
})

test('a target of htmx that is no partial gets the page without its layouts', async () => {
  const { guest } = await servePage()
  expect((await guest.get('/page', { htmx: { target: '__proto__' } })).text).toBe(a + b)
})

test('a connector may ask for several partials, and Unpoly for others on a failure', async () => {
  const { guest } = await servePage({ status: 422 })
  expect((await guest.get('/page', { headers: { 'x-target': 'b, a' } })).text).toBe(b + a)
  const headers = { 'x-up-target': '#b', 'x-up-fail-target': '#a' }
  expect((await guest.get('/page', { headers })).text).toBe(a)
})

test('Vary names each header that changes the page, and a private page is not stored', async () => {
  const { guest, signIn } = await servePage()
  const { headers } = await guest.get('/page')
  const varying = 'request request-type target boosted history-restore-request'
    .split(' ')
    .map((x) => `hx-${x}`)
  expect(headers.get('vary')?.toLowerCase().split(', ')).toEqual(
    expect.arrayContaining([
      ...varying,
      'turbo-frame',
      'x-up-target',
      'x-alpine-target',
      'x-target',
      'cookie',
    ]),
  )
  expect(headers.get('cache-control')).toBe('private, no-cache')
  expect((await (await signIn()).get('/page')).headers.get('cache-control')).toBe('no-store')
})

test('the handler may name the partial, and more to go out of band', async () => {
  const { guest } = await servePage({ partial: 'b', outOfBand: ['a'] })
  expect((await guest.get('/page', { htmx: true })).text).toBe(
    `${b}<hx-partial hx-target="#a" hx-swap="outerHTML">${a}</hx-partial>`,
  )
  expect((await guest.get('/page', htmx2())).text).toBe(
    `${b}<template><div hx-swap-oob="outerHTML:#a" id="a">A</div></template>`,
  )
  expect(mainOf((await guest.get('/page')).text)).toBe(a + b)
})

test('naming a partial that the page lacks is an error that says which', async () => {
  const { guest, log } = await servePage({ partial: 'c' })
  expect((await guest.get('/page', { htmx: true })).status).toBe(500)
  await expect.poll(log).toContain('The page has no <Partial id=\\"c\\">')
})

test('orRedirect redirects all but those who ask for a part', async () => {
  const { guest, loaded } = await servePage({ orRedirect: '/next' })
  expect(await guest.get('/page')).toMatchObject({ status: 303, location: '/next' })
  expect((await guest.get('/page', { htmx: { boosted: true } })).location).toBe('/next')
  expect(loaded).toEqual([])
  expect((await guest.get('/page', { htmx: { target: 'a' } })).text).toBe(a)
  expect((await guest.get('/page', { headers: { 'turbo-frame': 'a' } })).text).toBe(a)
})

test('an out-of-band row goes to htmx alone, inside what the parser needs', async () => {
  const { guest } = await serveSite((route) =>
    route.get('/page', anyone, (ctx) =>
      ctx.render(
        <OutOfBand target="#rows" swap="beforeend">
          <tr />
        </OutOfBand>,
      ),
    ),
  )
  expect(mainOf((await guest.get('/page')).text)).toBe('')
  expect((await guest.get('/page', htmx2())).text).toBe(
    '<template><tbody hx-swap-oob="beforeend:#rows"><tr></tr></tbody></template>',
  )
})

test.each([
  ['two', '2'],
  ['constructor', '1'],
  [undefined, '1'],
])('a switch on %s calls only the case that it shows', async (selected, shown) => {
  const called: string[] = []
  const show = (text: string) => () => called.push(text) && text
  const cases = { one: show('1'), two: show('2') }
  const page = <PartialSwitch id="tab" selected={selected} fallback="one" cases={cases} />
  const { guest } = await serveSite((route) => route.get('/page', anyone, (ctx) => ctx.render(page)))
  expect((await guest.get('/page', { htmx: { target: 'tab' } })).text).toBe(`<div id="tab">${shown}</div>`)
  expect(called).toEqual([shown])
})

test('metadata reaches the head as text, and follows a partial as data', async () => {
  const page = [
    <Meta title="first" description='"x"' noindex />,
    <Meta title="<b>" canonical="/page" openGraph={{ image: '/a.png' }} />,
    <Partial id="a" />,
  ]
  const { guest } = await serveSite((route) => route.get('/page', anyone, (ctx) => ctx.render(page)), {
    origin: 'https://example.com',
  })
  const { text } = await guest.get('/page')
  expect(text).toContain('<title>&lt;b&gt; · App</title>')
  expect(text).toContain('name="description" content="&quot;x&quot;"')
  expect(text).toContain('rel="canonical" href="https://example.com/page"')
  expect(text).toContain('property="og:image" content="https://example.com/a.png"')
  expect(text).toContain('name="robots" content="noindex"')
  const part = await guest.get('/page', { htmx: { target: 'a' } })
  expect(JSON.parse(/<!--hagg:(.*)-->$/.exec(part.text)[1]).head.title).toBe('<b> · App')
})
