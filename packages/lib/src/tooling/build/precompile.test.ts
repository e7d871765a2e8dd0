import { transform } from 'esbuild'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import * as runtime from '../../view/html/jsx-runtime.ts'
import { raw, renderHtml, slot } from '../../view/html/runtime/html.ts'
import { precompile } from './precompile.ts'

const moduleOf = (markup: string): string =>
  `const Box = ({ children, title }) => <section title={title}>{children}</section>
  export const page = (v: unknown[]) => ${markup}`

/** The page's markup, or `refused` when the runtime throws. */
async function outcome(code: string, loader: 'tsx' | 'js', values: unknown[]): Promise<string> {
  const options = { loader, format: 'cjs', jsx: 'automatic', jsxImportSource: '@hagg/lib/html' } as const
  const module = { exports: { page: (_: unknown[]) => raw('') } }
  new Function('module', 'require', (await transform(code, options)).code)(module, () => runtime)
  try {
    return await renderHtml(module.exports.page(values))
  } catch (error) {
    if (error instanceof TypeError) return 'refused'
    throw error
  }
}

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('', '\nline', '"><script>&\'\r\0', 'javascript:alert(1)', 'js:1', '/users?a=1&b=2'),
)
const value = fc.oneof(
  { arbitrary: text, weight: 8 },
  { arbitrary: fc.constantFrom<unknown>(0, 1.5, 7n, true, false, null, undefined, raw('<hr>')), weight: 8 },
  fc.constantFrom<unknown>(
    ['a', ['<', 1]],
    { on: true },
    Promise.resolve('<late>'),
    slot({}, () => '<slot>'),
  ),
)
const given = fc.nat(5).map((index) => `{v[${index}]}`)
const literal = fc
  .oneof(text, fc.constantFrom(0, 2, true, false, null))
  .map((one) => `{${JSON.stringify(one)}}`)
const names = [
  'class',
  'href',
  'title',
  'style',
  'hidden',
  'aria-busy',
  'hx-get',
  'data-x',
  'x-on:click',
  'value',
]
const attribute = fc.oneof(
  {
    weight: 30,
    arbitrary: fc
      .tuple(fc.constantFrom(...names), fc.oneof(given, literal, fc.constantFrom('', '"a &amp; b"')))
      .map(([name, content]) => ` ${name}${content && '='}${content}`),
  },
  fc.constantFrom(' {...{ id: v[0] }}', ' onclick="go()"', ' children={v[1]}', ' title={<b>{v[2]}</b>}'),
)
const { markup } = fc.letrec<{ markup: string; child: string }>((tie) => ({
  markup: fc
    .tuple(
      fc.constantFrom('div', 'div', 'a', 'a', 'td', 'my-tag', 'svg', 'Box', '', '', 'pre', 'script'),
      fc.array(attribute, { maxLength: 3 }).map((list) => list.join('')),
      fc.array(tie('child'), { maxLength: 4 }),
    )
    .map(([tag, attributes, children]) => `<${tag}${tag && attributes}>${children.join('')}</${tag}>`),
  child: fc.oneof(
    { maxDepth: 3 },
    given,
    literal,
    fc.constantFrom('plain &lt; text', '\n  two\n  lines\n', ' ', '{...[v[0], "<"]}', '{(0, v[3])}'),
    attribute.map((one) => `<img${one} />`),
    tie('markup'),
    tie('markup').map((inner) => `{v[4] && ${inner}}`),
    tie('markup').map((inner) => `{[1, 2].map(() => ${inner})}`),
  ),
}))

test('precompiled markup is the same as what the runtime draws, and is refused where that is', async () => {
  let drawn = 0
  await fc.assert(
    fc.asyncProperty(markup, fc.array(value, { minLength: 6, maxLength: 6 }), async (tsx, values) => {
      const expected = await outcome(moduleOf(tsx), 'tsx', values)
      expect(await outcome(await precompile(moduleOf(tsx), 'page.tsx'), 'js', values)).toBe(expected)
      if (expected !== 'refused') drawn++
    }),
    { seed: 9, numRuns: 300 },
  )
  expect(drawn).toBeGreaterThan(150)
})

test('a tree of tags becomes one template with a gap for each value', async () => {
  const code = await precompile(
    'export const row = (a, b) => <tr class="x"><td id={a}>{b} &amp; c</td></tr>',
    'a.tsx',
  )
  expect(code).toContain(String.raw`["<tr class=\"x\"><td",">"," &amp; c</td></tr>"], [["td","id"],null]`)
  expect(code).not.toMatch(/jsxs?\(/)
})

test('a file that names another runtime is left to it', async () => {
  const code = await precompile('/** @jsxImportSource hono/jsx */\nexport const a = <p>text</p>', 'a.tsx')
  expect(code).toContain('from "hono/jsx/jsx-runtime"')
  expect(code).not.toContain('template')
})
