import { type AnyNode, parse } from 'acorn'
import { attributeWriter } from '../../view/html/runtime/attributes.ts'
import { toText } from '../../view/html/runtime/bytes.ts'
import { contentOf } from '../../view/html/runtime/element.ts'
import { toHtml } from '../../view/html/runtime/html.ts'
import type { Gap } from '../../view/html/runtime/template.ts'
import { markOf, withInlineMap } from './source-map.ts'

const runtime = '@hagg/lib/html'
/** Tells the compiler's own import of the runtime from any that the file has. */
const marker = '__compiled_jsx__'

/** A tag or fragment whose attributes and children can all be told from the code. */
interface Element {
  tag: string | undefined
  attributes: [name: string, value: AnyNode][]
  children: AnyNode[]
}

/**
 * Compiles a TSX module to JavaScript in which markup that never changes is finished text. Components,
 * spreads and tags with rules for their content stay calls of `jsx`, which gives the same markup. It ends in a source map.
 */
export async function precompile(source: string, file: string): Promise<string> {
  const { transform } = await import('esbuild')
  const options = { loader: 'tsx', jsx: 'automatic', jsxImportSource: marker, sourcefile: file } as const
  const { code, map } = await transform(source, { ...options, sourcemap: true, sourcesContent: false })
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
  const imported = runtimeNames(program.body)
  const templates: string[] = []

  function rewrite(node: AnyNode): string {
    const element = elementOf(node, imported)
    let result = node.loc ? markOf(node.loc.start) : ''
    if (element) return result + asTemplate(element)
    let from = node.start
    for (const inner of nodesIn(node)) {
      // The key and the value of `{ name }` are the same text.
      if (inner.start < from) continue
      result += code.slice(from, inner.start) + rewrite(inner)
      from = inner.end
    }
    return result + code.slice(from, node.end)
  }

  function asTemplate(root: Element): string {
    const pieces = ['']
    const gaps: Gap[] = []
    const values: string[] = []
    const write = (markup: string): void => void pieces.push(pieces.pop() + markup)

    function place(node: AnyNode, gap: Gap): void {
      const markup = constantMarkup(node, gap)
      if (markup === undefined) {
        pieces.push('')
        gaps.push(gap)
        values.push(`(${rewrite(node)})`)
      } else write(markup)
    }
    function draw({ tag, attributes, children }: Element): void {
      if (tag) {
        write(`<${tag}`)
        for (const [name, value] of attributes) place(value, [tag, name])
        write('>')
      }
      for (const child of children) {
        const inner = elementOf(child, imported)
        if (inner) draw(inner)
        else place(child, null)
      }
      if (tag && contentOf(tag) === 'markup') write(`</${tag}>`)
    }

    draw(root)
    const name = `__template${templates.length}`
    templates.push(`${name} = /* @__PURE__ */ __template(${JSON.stringify(pieces)}, ${JSON.stringify(gaps)})`)
    return `${name}(${values.join(', ')})`
  }

  const body = rewrite(program).replaceAll(marker, runtime)
  const head = `import { template as __template } from "${runtime}/jsx-runtime";\nconst ${templates.join(',\n')};\n`
  return withInlineMap(templates.length > 0 ? head + body : body, map)
}

/** What the runtime calls each name that the compiler has imported from it. */
function runtimeNames(statements: AnyNode[]): Map<string, string> {
  const names = new Map<string, string>()
  for (const statement of statements) {
    if (statement.type !== 'ImportDeclaration' || statement.source.value !== `${marker}/jsx-runtime`) continue
    for (const one of statement.specifiers) {
      if (one.type === 'ImportSpecifier') names.set(one.local.name, nameOf(one.imported))
    }
  }
  return names
}

const nameOf = (node: AnyNode): string =>
  node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : ''

function nodesIn(node: AnyNode): AnyNode[] {
  const isNode = (value: unknown): value is AnyNode => value instanceof node.constructor
  return Object.values(node)
    .flat()
    .filter(isNode)
    .sort((a, b) => a.start - b.start || b.end - a.end)
}

function elementOf(node: AnyNode, imported: Map<string, string>): Element | undefined {
  const meaning = (name: AnyNode) => (name.type === 'Identifier' ? imported.get(name.name) : undefined)
  if (node.type !== 'CallExpression' || !meaning(node.callee)?.startsWith('jsx')) return undefined
  const [type, props, key] = node.arguments
  if (!type || key || props?.type !== 'ObjectExpression') return undefined

  const entries = new Map<string, AnyNode>()
  for (const prop of props.properties) {
    if (prop.type !== 'Property' || prop.computed || entries.has('children')) return undefined
    const name = nameOf(prop.key)
    if (entries.has(name) || !/^[a-z][\w:-]*$/i.test(name)) return undefined
    entries.set(name, prop.value)
  }
  const content = entries.get('children')
  const attributes = [...entries].filter(([name]) => name !== 'children')
  const children = content ? itemsOf(content) : []

  if (meaning(type) === 'Fragment') return { tag: undefined, attributes, children }
  const tag = type.type === 'Literal' ? nameOf(type) : ''
  const plain = contentOf(tag) === 'markup' || (contentOf(tag) === 'none' && !content)
  return plain && /^[a-z][a-z\d-]*$/i.test(tag) ? { tag, attributes, children } : undefined
}

function itemsOf(content: AnyNode): AnyNode[] {
  if (content.type !== 'ArrayExpression') return [content]
  const items = content.elements.filter((item) => item !== null)
  return items.some((item) => item.type === 'SpreadElement') ? [content] : items
}

/** The markup of a literal. One that the runtime refuses is left to it, to be refused when it is drawn. */
function constantMarkup(node: AnyNode, gap: Gap): string | undefined {
  if (node.type !== 'Literal' || node.value === null || node.value === undefined) return undefined
  try {
    return gap ? toText(attributeWriter(...gap)(node.value)) : toHtml(node.value).toString()
  } catch {
    return undefined
  }
}
