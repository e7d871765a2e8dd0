import * as fc from 'fast-check'
import { html } from 'hono/html'
import { describe, expect, test, vi } from 'vitest'
import { afterParsing, hostileText, parseOne, shapeOf } from '../../../../fixtures/html/parse.ts'
import { type Child, classes, JsonScript, raw, renderHtml, slot, slotsOf } from '../index.ts'
import { jsx } from '../jsx-runtime.ts'

const seeded = { seed: 7, numRuns: 300 }

describe('children', () => {
  test('text is escaped, numbers print, and empty values print nothing', () => {
    expect(String(<p>{['<b>&', 0, 1n, true, false, null, undefined]}</p>)).toBe('<p>&lt;b&gt;&amp;01</p>')
  })

  test('fragments, iterables, components and raw markup nest', () => {
    const Item = (props: { children: Child }) => <li>{props.children}</li>
    const Plain = () => '<'
    const items = new Set(['a', 'b']).values().map((name) => <Item>{name}</Item>)
    expect(
      String(
        <>
          {items}
          <Plain />
          {raw('<hr>')}
          <br />
        </>,
      ),
    ).toBe('<li>a</li><li>b</li>&lt;<hr><br>')
  })

  test('values of hono/html pass, with or without async parts', async () => {
    expect(String(<p>{html`<b>${'<'}</b>`}</p>)).toBe('<p><b>&lt;</b></p>')
    expect(await renderHtml(<p>{html`<b>${Promise.resolve('<')}</b>`}</p>)).toBe('<p><b>&lt;</b></p>')
  })

  test.each([
    [JSON.parse('{"isEscaped":true,"markup":"<b>","toString":1}'), 'an object (Object)'],
    [new Date(0), 'an object (Date)'],
    [Object.create(null), 'an object'],
    [new Uint8Array(2), 'an object (Uint8Array)'],
    [() => 'x', 'a function'],
  ])('other objects and functions are refused (%#)', (value, words) => {
    expect(() => <p>{value}</p>).toThrow(`Cannot show ${words}`)
  })

  test('a void element refuses children, and a tag name must be a name', () => {
    expect(() => jsx('br', { children: 'x' })).toThrow('<br> cannot have children')
    expect(() => jsx('img src=x', {})).toThrow('not a valid tag name')
  })

  test('script and style take raw code but no text', () => {
    expect(String(<style>{raw('a>b{}')}</style>)).toBe('<style>a>b{}</style>')
    expect(() => jsx('script', { children: ['alert(1)'] })).toThrow('would run as code')
    expect(() => jsx('STYLE', { children: 'a{}' })).toThrow('would run as code')
  })

  test('a textarea keeps a leading newline, also one that comes late', async () => {
    for (const content of ['\nx', ['', '\nx'], Promise.resolve('\nx')]) {
      expect(parseOne(await renderHtml(<textarea>{content}</textarea>)).text).toBe('\nx')
    }
    expect(parseOne(await renderHtml(<pre>{Promise.resolve('x')}</pre>)).text).toBe('x')
  })
})

describe('against a real parser', () => {
  test('any text and attribute value reads back as given', async () => {
    const tags = fc.constantFrom('div', 'pre', 'textarea', 'title', 'option')
    await fc.assert(
      fc.property(tags, hostileText, hostileText, (tag, text, value) => {
        const parsed = parseOne(jsx(tag, { title: value, class: value, children: text }))
        expect(parsed.text).toBe(afterParsing(text))
        expect(parsed.attributes).toEqual({ title: afterParsing(value), class: afterParsing(value) })
      }),
      seeded,
    )
  })

  test('any tree keeps its shape, whichever parts of it are deferred', async () => {
    type Tree = { text: string; mode: number; children: Tree[] }
    const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
      tree: fc.record({
        text: hostileText,
        mode: fc.nat(2),
        children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 3 })),
      }),
    }))
    const draw = ({ text, mode, children }: Tree): Child => {
      const node = (
        <div>
          {children.map(draw)}
          {text}
        </div>
      )
      return [node, slot({}, () => node), Promise.resolve(node)][mode]
    }
    const shape = ({ text, children }: Tree): unknown[] => [
      ...children.map(shape),
      ...(text ? [afterParsing(text)] : []),
    ]
    await fc.assert(
      fc.asyncProperty(tree, async (root) => {
        expect(shapeOf(await renderHtml(draw(root)))).toEqual([shape(root)])
      }),
      seeded,
    )
  })

  test('embedded JSON reads back and cannot end its script', async () => {
    await fc.assert(
      fc.property(fc.array(hostileText), (value) => {
        expect(JSON.parse(parseOne(<JsonScript id="x" value={value} />).text)).toEqual(value)
      }),
      seeded,
    )
  })
})

describe('slots', () => {
  test('are listed in document order without being filled', () => {
    const content = vi.fn()
    const page = (
      <main>
        {slot({ n: 1 }, content)}
        <p>{slot({ n: 2 })}</p>
      </main>
    )
    expect(slotsOf([page, slot({ n: 3 })]).map(({ data }) => data)).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }])
    expect(slotsOf(<p>plain</p>)).toEqual([])
    expect(content).not.toHaveBeenCalled()
    expect(() => String(page)).toThrow('await renderHtml')
  })

  test('are filled once, and may hold further slots', async () => {
    const content = vi.fn(async () => <i>{slot({ inner: true }, () => '<')}</i>)
    const part = slot({}, content)
    expect(slotsOf(await slotsOf(part)[0]?.expand())[0]?.data).toEqual({ inner: true })
    expect(await renderHtml([part, part])).toBe('<i>&lt;</i><i>&lt;</i>')
    expect(content).toHaveBeenCalledOnce()
  })

  test('are filled concurrently', async () => {
    const { promise, resolve } = Promise.withResolvers<string>()
    const release = () => {
      resolve('first')
      return 'second'
    }
    expect(await renderHtml([slot({}, () => promise), slot({}, release)])).toBe('firstsecond')
  })

  test('a failure rejects each render, and its content is not tried again', async () => {
    const content = vi.fn(() => {
      throw new Error('broken')
    })
    const page = <p>{slot({}, content)}</p>
    await expect(renderHtml(page)).rejects.toThrow('broken')
    await expect(renderHtml(page)).rejects.toThrow('broken')
    expect(content).toHaveBeenCalledOnce()
  })

  test('a failing async component is silent until it is rendered', async () => {
    const unhandled = vi.fn()
    process.on('unhandledRejection', unhandled)
    const Broken = async () => Promise.reject(new Error('broken'))
    const page = (
      <p>
        <Broken />
        <Broken />
      </p>
    )
    await new Promise(setImmediate)
    await expect(renderHtml(page)).rejects.toThrow('broken')
    await new Promise(setImmediate)
    process.off('unhandledRejection', unhandled)
    expect(unhandled).not.toHaveBeenCalled()
  })
})

test('classes merges lists and maps, each name once', () => {
  expect(classes('a  b', ['b', false, ['c']], { 'd a': true, e: 0 }, null, 0)).toBe('a b c d')
})
