import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hostileText, parseOne } from '../../../../fixtures/html/parse.ts'
import { raw } from '../index.ts'
import { jsx } from '../jsx-runtime.ts'

const seeded = { seed: 7, numRuns: 300 }
const blocked = 'about:invalid#blocked'

/** The value that a parser finds. */
function written(name: string, value: unknown, tag = 'div'): string | undefined {
  return Object.values(parseOne(jsx(tag, { [name]: value })).attributes)[0]
}

test.each([
  ['disabled', '', undefined],
  ['hidden', '', undefined],
  ['x-cloak', '', undefined],
  ['x-transition', '', undefined],
  ['x-show', 'true', 'false'],
  ['aria-expanded', 'true', 'false'],
  ['draggable', 'true', 'false'],
  ['spellcheck', 'true', 'false'],
  ['data-open', 'true', 'false'],
  ['hx-boost:inherited', 'true', 'false'],
  ['hx-preserve', 'true', undefined],
  ['hx-swap-oob', 'true', undefined],
])('true and false mean on and off in %s', (name, on, off) => {
  expect([true, false, null, undefined].map((value) => written(name, value))).toEqual([
    on,
    off,
    undefined,
    undefined,
  ])
})

test('hx-status becomes one attribute for each status', () => {
  const form = <form hx-status={{ 422: { target: '#a' }, '5xx': 'swap:none', 404: undefined }} />
  expect(parseOne(form).attributes).toEqual({
    'hx-status:422': '{"target":"#a"}',
    'hx-status:5xx': 'swap:none',
  })
})

test('zero and the empty string are values', () => {
  expect(String(<input tabindex={0} value="" required />)).toBe('<input tabindex="0" value="" required>')
})

test('class takes lists and maps, and is left out when they are empty', () => {
  expect(String(<p class={['a', { b: true, a: true }]} />)).toBe('<p class="a b"></p>')
  expect(String(<p class={{ a: false }} />)).toBe('<p></p>')
})

test('values stay right when there are more of them than are remembered', () => {
  const names = Array.from({ length: 700 }, (_, index) => `n${index}`)
  for (const name of [...names, ...names]) {
    expect(String(jsx(`x-${name}`, {}))).toBe(`<x-${name}></x-${name}>`)
    expect(String(jsx('b', { class: `${name}"`, [name]: 1 }))).toBe(
      `<b class="${name}&quot;" ${name}="1"></b>`,
    )
  }
})

test('a style map skips empty values, and a value cannot add a declaration', () => {
  expect(written('style', { '--n': 0, color: false, width: '5%' })).toBe('--n:0;width:5%')
  expect(written('style', { color: 'red;position:fixed' })).toBe('color:red\\3b position:fixed')
})

test('objects are JSON where the reader expects it, and refused elsewhere', async () => {
  const names = fc.constantFrom(
    'hx-vals',
    'hx-headers:inherited',
    'hx-config',
    'hx-status:422',
    'x-data',
    'data-x',
  )
  await fc.assert(
    fc.property(names, hostileText, (name, text) => {
      expect(JSON.parse(written(name, { text }) ?? '')).toEqual({ text })
    }),
    seeded,
  )
  expect(() => written('title', {})).toThrow('The attribute title of <div> cannot take this object')
  expect(() => written('href', ['javascript:x'], 'a')).toThrow('cannot take this object')
  expect(() => written('data-x', Promise.resolve())).toThrow('cannot take')
  expect(() => written('href', () => '/', 'a')).toThrow('cannot take this function')
})

test.each(['a b', 'a"', 'a>', 'a=b', 'a/', '', 'a\n'])('the name %j from a spread is refused', (name) => {
  expect(() => <p {...{ [name]: 'x' }} />).toThrow('not a valid attribute name')
})

describe('URLs', () => {
  const places = [
    ['a', 'href'],
    ['a', 'HREF'],
    ['a', 'xlink:href'],
    ['form', 'action'],
    ['button', 'formaction'],
    ['iframe', 'src'],
    ['object', 'data'],
    ['a', 'hx-get'],
    ['a', 'data-hx-post'],
    ['a', 'hx-action'],
    ['set', 'to'],
  ] as const

  test('a script scheme is blocked however it is disguised', async () => {
    const letter = fc.record({ upper: fc.boolean(), gap: fc.constantFrom('', '', '\t', '\n', '\r') })
    const disguised = fc
      .tuple(
        fc.string({ unit: fc.constantFrom(' ', '\x01', '\x1f', '\n', '\t') }),
        fc.constantFrom('javascript', 'vbscript', 'js', 'data'),
        fc.array(letter, { minLength: 10, maxLength: 10 }),
      )
      .map(([lead, scheme, letters]) => {
        const spelled = [...scheme].map((c, i) => (letters[i]?.upper ? c.toUpperCase() : c) + letters[i]?.gap)
        return { scheme, url: `${lead}${spelled.join('')}:text/html,alert(1)` }
      })
    await fc.assert(
      fc.property(fc.constantFrom(...places), disguised, ([tag, name], { scheme, url }) => {
        expect(new URL(url).protocol).toBe(`${scheme}:`)
        expect(written(name, url, tag)).toBe(blocked)
      }),
      seeded,
    )
  })

  test.each([
    '/a?b=javascript:x',
    '?q=js:x',
    '#top',
    'a/javascript:x',
    'https://a.example/',
    'mailto:a@b.example',
    '',
  ])('%j is left alone', (url) => expect(written('href', url, 'a')).toBe(url))

  test('data: passes only where it cannot run', () => {
    expect(written('src', 'data:image/svg+xml,x', 'img')).toBe('data:image/svg+xml,x')
    expect(written('href', 'data:text/csv,x', 'a')).toBe('data:text/csv,x')
    expect(written('href', 'data:image/svg+xml,x', 'a')).toBe(blocked)
    expect(written('src', 'data:text/plain,x', 'script')).toBe(blocked)
    expect(written('hx-get', 'data:text/plain,x', 'img')).toBe(blocked)
  })

  test('URL objects and animation lists are checked, and raw() is trusted', () => {
    expect(written('href', new URL('javascript:x'), 'a')).toBe(blocked)
    expect(written('values', '/a;javascript:x', 'animate')).toBe(`/a;${blocked}`)
    expect(written('href', raw('javascript:"x"'), 'a')).toBe('javascript:"x"')
  })
})

describe('attributes that hold code', () => {
  test.each(['onclick', 'ONerror', 'hx-on:click', 'data-hx-on-click', 'hx-vars'])(
    '%s takes only raw()',
    (name) => {
      expect(() => written(name, 'go()')).toThrow('would run as code')
      expect(written(name, raw('go("x")'))).toBe('go("x")')
    },
  )

  test('a question in hx-confirm stays text', () => {
    expect(written('hx-confirm', 'js:alert(1)?')).toBe('\u2060js:alert(1)?')
    expect(written('hx-confirm:inherited', 'javascript:x')).toBe('\u2060javascript:x')
    expect(written('hx-confirm', 'Delete js:x?')).toBe('Delete js:x?')
  })

  test('js: in hx-vals needs raw()', () => {
    expect(() => written('hx-vals', ' js:{a:1}')).toThrow('raw()')
    expect(written('hx-vals', raw('js:{a:1}'))).toBe('js:{a:1}')
  })

  test('srcdoc shows a string as text and TSX as markup', () => {
    expect(written('srcdoc', '<script>', 'iframe')).toBe('&lt;script&gt;')
    expect(written('srcdoc', <p>{'<'}</p>, 'iframe')).toBe('<p>&lt;</p>')
  })
})
