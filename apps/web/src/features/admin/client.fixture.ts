import type { TestClient, TestResponse } from '@hagg/lib/testing'

const decoded = (html: string): string =>
  html
    .replaceAll('&quot;', '"')
    .replaceAll('&#39;', "'")
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&')

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1]

/** What a browser would send for the form on a page, untouched. */
export function formIn({ text }: TestResponse): Record<string, string> {
  const values: Record<string, string> = {}
  const controls = /<input[^>]*>|<select.*?<\/select>|<textarea[^>]*>\n?(.*?)<\/textarea>/gs
  for (const [tag, content] of text.slice(text.indexOf('<main')).matchAll(controls)) {
    if (tag.includes('type="checkbox"') && !tag.includes(' checked')) continue
    const holder = tag.startsWith('<select') ? (/<option[^>]* selected/.exec(tag)?.[0] ?? '') : tag
    values[attribute(tag, 'name') ?? ''] = decoded(content ?? attribute(holder, 'value') ?? '')
  }
  return values
}

/** Opens a form, changes some of its fields and sends it. */
export async function submit(
  client: TestClient,
  url: string,
  changes: Record<string, string> = {},
): Promise<TestResponse> {
  return client.post(url, { ...formIn(await client.get(url)), ...changes })
}

/** The first cell of each row of a list. */
export function titlesIn({ text }: TestResponse): string[] {
  return [...text.matchAll(/<th scope="row"[^>]*>(?:<a[^>]*>)?([^<]*)/g)].map(([, title = '']) =>
    decoded(title),
  )
}

/** The names of the fields that are marked as wrong. */
export function invalidIn({ text }: TestResponse): (string | undefined)[] {
  return [...text.matchAll(/<[^>]* aria-invalid="true"[^>]*>/g)].map(([tag]) => attribute(tag, 'name'))
}
