import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import type { SharedPort } from '../../web/server/hand-out.ts'
import { receive } from '../../web/server/listen.ts'
import { announceBoot, bootPath } from './boot.ts'
import { browserFiles, ReloadScript } from './browser.tsx'
import type { Place } from './place.ts'

export interface StandIn {
  close(): Promise<void>
}

export interface Failure {
  title: string
  /** What the server wrote to standard error. */
  output: string
}

/** The terminal has them, and here they would bury the message. */
const foreignFrames = /\n +at .*(node_modules|\bnode:).*\d\)?/g

const answer = (status: number, type: string, body: string): Response =>
  new Response(body, {
    status,
    headers: {
      'content-type': `text/${type}; charset=utf-8`,
      'content-security-policy': "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    },
  })

/** Answers every request with why the server is not running, those that wait too. */
export async function standIn(
  shared: SharedPort,
  place: Place,
  { title, output }: Failure,
): Promise<StandIn> {
  const [boot, stopping] = [randomUUID(), new AbortController()]
  const reason = stripVTControlCharacters(output).replace(foreignFrames, '').trim()
  const urlOf = (name: string): string => `${place.basePath}/dev/${name}`
  const page = (
    <html lang="en" class="stand-in">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{title}</title>
      <link rel="stylesheet" href={urlOf('dev-panel.css')} />
      <ReloadScript boot={boot} basePath={place.basePath} urlOf={urlOf} />
      <main>
        <h1>{title}</h1>
        <p class="quiet">Mend this and save. The page will reload by itself.</p>
        <pre>{reason}</pre>
      </main>
    </html>
  )

  function fetch({ url, headers }: Request): Response {
    const { pathname } = new URL(url)
    if (pathname.endsWith(bootPath)) return announceBoot(boot, stopping.signal)
    const [, file] = Object.entries(browserFiles).find(([name]) => pathname === urlOf(name)) ?? []
    if (file) return answer(200, pathname.endsWith('.css') ? 'css' : 'javascript', readFileSync(file, 'utf8'))
    return headers.get('accept')?.includes('text/html')
      ? answer(500, 'html', `<!doctype html>${page}`)
      : answer(500, 'plain', `${title}.\n\n${reason}\n`)
  }

  const reception = { port: shared.port, from: shared.divert, keepAlive: false }
  // The certificate may be what is wrong, and then nobody must be left waiting.
  const server = await receive(place, reception).catch(() => receive({}, reception))
  server.serve({ fetch })
  return {
    close() {
      shared.divert()
      stopping.abort()
      return server.close(2000)
    },
  }
}
