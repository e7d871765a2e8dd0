import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { hagg, type Settings } from './harness/project.ts'
import { startServer } from './harness/server.ts'
import { bodyOf, styleSheetOf, workloadsAt } from './workloads.ts'

export interface Captured {
  asset: string
  /** What the app answers, by path. Every peer must answer the same. */
  bodies: Record<string, string>
  /** Of many drawn forms for a new note, each as `name=value`. */
  stamps: string[]
}

/**
 * Records the app's answers, and leaves in `dataDir` what the peers need to give the same: the style sheet,
 * and the frame of each page, whose asset hashes and menu no template could know.
 */
export async function capture(
  dataDir: string,
  settings: Settings,
  entry: string,
  withList: boolean,
): Promise<Captured> {
  await using app = await startServer(settings, { args: [entry, 'serve'] })
  const asset = await styleSheetOf(app)
  const { post, list, ...reads } = await workloadsAt(app, asset)
  const bodies: Captured['bodies'] = {}
  for (const call of [...Object.values(reads).flat(), ...(withList ? list : [])])
    bodies[call.path] = await bodyOf(app, call)
  const pageAt = (path: string) => bodyOf(app, { ...reads.page[0], path, status: 200 })
  const stamps: string[] = []
  while (stamps.length < 500)
    stamps.push(
      find(/name="(_\w+)" value="([\w-]+)"><noscript>/, await pageAt('/notes/new'))
        .slice(1)
        .join('='),
    )

  const routes: { method: string; path: string; access: string }[] = JSON.parse(
    hagg(settings, ['routes', '--json'], undefined, entry),
  )
  const needsOf = (url: string): string[] =>
    routes.find(({ method, path }) => method === 'GET' && path === url)?.access.match(/\S+:\S+/g) ?? []

  /** Each of `menus` is a list of links, with the markup that leads up to it. A guest's page has none. */
  function frameOf(url: string, contentStart: string): object {
    const parts = new RegExp(`^(.*?)(${contentStart}.*)(</main>.*)$`, 's')
    const [, top = '', content, bottom] = find(parts, bodies[url])
    const lists = [...top.matchAll(/(.*?<ul class="nav [^>]*>)(.*?)(?=<\/ul>)/gsy)]
    const menus = lists.map(([, before, list = '']) => ({
      before,
      links: [...list.matchAll(/href="([^"]*)"[^>]*>(<svg.*?<\/svg>)?([^<]*)<\/a>/gs)].map(
        ([, url = '', icon = '', label]) => ({ url, icon, label, needs: needsOf(url) }),
      ),
    }))
    const middle = top.slice(lists.reduce((length, [text]) => length + text.length, 0))
    return { url, menus, middle, content, bottom }
  }
  const arrow = /<svg class="bi bi-arrow-.*?<\/svg>/s
  const descending = await pageAt('/users?dir=desc')
  const site = {
    home: frameOf('/', '<div class="hero">'),
    users: frameOf('/users', '<div class="page-head">'),
    tickets: withList && {
      ...frameOf('/bench-tickets', '<div class="page-head">'),
      controls: find(/<div class="page-head">.*<\/search>/s, bodies['/bench-tickets'])[0],
    },
    icons: { asc: find(arrow, bodies['/users'])[0], desc: find(arrow, descending)[0] },
    trailer: find(/(<!--.*-->)?$/, bodies[reads.search[0]?.path ?? ''])[0],
  }
  writeFileSync(join(dataDir, 'site.json'), JSON.stringify(site))
  writeFileSync(join(dataDir, 'bodies.json'), JSON.stringify(bodies))
  mkdirSync(join(dataDir, 'static'))
  writeFileSync(join(dataDir, asset), bodies[asset] ?? '')
  return { asset, bodies, stamps }
}

function find(pattern: RegExp, page = ''): RegExpExecArray {
  const match = pattern.exec(page)
  if (!match) throw new Error(`A page no longer matches ${pattern}. Bring bench/capture.ts up to date.`)
  return match
}

/**
 * Throws unless the markup is the app's, but for a template's line breaks, the slash in `<input/>`,
 * the server's port and the time in `data-drawn`.
 */
export function assertSameMarkup(what: string, actual: string, expected = ''): void {
  const plain = (markup: string): string =>
    markup
      .replaceAll('\n', '')
      .replaceAll('/>', '>')
      .replace(/\/\/localhost:\d+/g, '')
      .replace(/ data-drawn="\d+"/g, ' data-drawn="0"')
  const [theirs, ours] = [plain(actual), plain(expected)]
  if (theirs === ours) return
  let at = 0
  while (theirs[at] === ours[at]) at++
  const around = (text: string): string => text.slice(Math.max(0, at - 80), at + 120)
  throw new Error(
    `${what} differs from the app's. Bring bench/peers up to date.\n  app:  ${around(ours)}\n  peer: ${around(theirs)}`,
  )
}
