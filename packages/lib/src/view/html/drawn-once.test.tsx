import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { currentScope, withScope } from '../../base/scope.ts'
import { translations } from '../i18n/index.ts'
import { drawnOnce, raw, renderHtml } from './index.ts'
import { renderBytes } from './runtime/html.ts'

const t = translations({ de: { Hello: 'Hallo' } })

function greeting() {
  const drawn = []
  const Greeting = drawnOnce(({ names }) => {
    drawn.push(names)
    const { basePath, team, csrfToken } = currentScope()
    return <p>{`${t('Hello')} ${names}${basePath}${team?.slug ?? ''}${csrfToken?.() ?? ''}`}</p>
  })
  return { drawn, greet: (names, scope = {}) => withScope(scope, () => String(<Greeting names={names} />)) }
}

test('a component is drawn once for equal props', () => {
  const { drawn, greet } = greeting()
  expect([greet(['<a>']), greet(['b']), greet(['<a>'])]).toEqual([
    '<p>Hello &lt;a&gt;</p>',
    '<p>Hello b</p>',
    '<p>Hello &lt;a&gt;</p>',
  ])
  expect(drawn).toEqual([['<a>'], ['b']])
})

test.each([
  [{ locale: 'de' }, 'Hallo a'],
  [{ catalogs: { en: { Hello: 'Hi' } } }, 'Hi a'],
  [{ basePath: '/crm' }, 'Hello a/crm'],
  [{ team: { id: 1, slug: '-red', name: 'Red' } }, 'Hello a-red'],
  [{ csrfToken: () => '-token' }, 'Hello a-token'],
])('nothing passes between the scope %o and another', (scope, text) => {
  const { greet } = greeting()
  for (let round = 0; round < 2; round++)
    expect([greet('a', scope), greet('a')]).toEqual([`<p>${text}</p>`, '<p>Hello a</p>'])
})

test('what is long, or has an async part, is not kept', async () => {
  const { drawn, greet } = greeting()
  for (let round = 0; round < 2; round++) greet('a'.repeat(5000))
  expect(drawn).toHaveLength(2)

  let count = 0
  const Counter = drawnOnce(() => <b>{Promise.resolve(++count)}</b>)
  expect(await renderHtml([<Counter />, <Counter />])).toBe('<b>1</b><b>2</b>')
})

test('any text is the same in a string and in UTF-8, also from a kept drawing', async () => {
  const Kept = drawnOnce(({ text }) => <i title={text}>{[text, raw(text)]}</i>)
  const texts = fc.string({ unit: 'binary' }).map((text) => text.replace(/[&<>"'\r\0]/g, '\ufeff'))
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const page = [<Kept text={text} />, Promise.resolve(<Kept text={text} />)]
      const expected = `<i title="${text}">${text}${text}</i>`.repeat(2)
      expect(await renderHtml(page)).toBe(expected)
      expect(await renderBytes(page)).toEqual(Buffer.from(expected))
    }),
    { seed: 20 },
  )
})
