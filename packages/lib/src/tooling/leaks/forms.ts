// Reads the forms of a page as this lib writes them, and fills them in with values that their inputs accept.
import { randomInt } from 'node:crypto'

export type Entries = [name: string, value: string | File][]

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", '#x27': "'" }
const decoded = (text: string): string => text.replace(/&(#?\w+);/g, (all, name) => entities[name] ?? all)

function attribute(tag: string, name: string): string | undefined {
  const found = new RegExp(`\\s${name}(?:="([^"]*)")?(?=[\\s/>])`).exec(tag)
  return found ? decoded(found[1] ?? '') : undefined
}

function sampleFor(tag: string): string | File {
  const number = String(randomInt(1, 1e6))
  const samples: Record<string, string | File> = {
    email: `sample${number}@example.com`,
    url: `https://example.com/${number}`,
    date: '2030-01-15',
    time: '09:30',
    'datetime-local': '2030-01-15T09:30',
    file: new File(['Sample'], 'sample.txt'),
  }
  const type = attribute(tag, 'type') ?? ''
  const isNumber = type === 'number' || /^(numeric|decimal)$/.test(attribute(tag, 'inputmode') ?? '')
  return samples[type] ?? (isNumber ? (attribute(tag, 'min') ?? attribute(tag, 'max') ?? number) : number)
}

export interface PageForm {
  action: string
  /** Also of the inputs that send nothing. */
  names: string[]
  entries: Entries
}

export function formsIn(html: string): PageForm[] {
  return [...html.matchAll(/(<form\b[^>]*>)(.*?)<\/form>/gs)].map(([, form = '', inside = '']) => {
    const [names, entries]: [Set<string>, Entries] = [new Set(), []]
    const controls = /(<input\b[^>]*>)|(<(select|textarea)\b[^>]*>)(.*?)<\/\3>/gs
    for (const [, input, other, kind, content = ''] of inside.matchAll(controls)) {
      const tag = input ?? other ?? ''
      const has = (name: string, one = tag) => attribute(one, name) !== undefined
      const [name, type] = [attribute(tag, 'name'), attribute(tag, 'type')]
      if (!name || has('disabled')) continue
      names.add(name)
      const options = content.match(/<option\b[^>]*>/g)?.filter((one) => attribute(one, 'value')) ?? []
      const chosen = options.find((one) => has('selected', one)) ?? (has('required') ? options[0] : '')
      const value =
        kind === 'textarea'
          ? decoded(content).replace(/^\n/, '')
          : attribute(kind ? (chosen ?? '') : tag, 'value')
      const isFirstOfRequired = has('required') && !entries.some(([earlier]) => earlier === name)
      if (type !== 'checkbox' && type !== 'radio')
        entries.push([name, value || (has('required') ? sampleFor(tag) : '')])
      else if (has('checked') || isFirstOfRequired) {
        const earlier = type === 'radio' ? entries.findIndex(([one]) => one === name) : -1
        entries.splice(earlier < 0 ? entries.length : earlier, 1, [name, value ?? 'on'])
      }
    }
    return { action: attribute(form, 'action') ?? '', names: [...names], entries }
  })
}

/** The entries as a body, with a file only where there is one. */
export function bodyOf(entries: Entries): FormData | URLSearchParams {
  const body = entries.some(([, value]) => value instanceof File) ? new FormData() : new URLSearchParams()
  // Only the first kind is given a file.
  for (const [name, value] of entries) body.append(name, value as string)
  return body
}
