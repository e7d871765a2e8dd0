import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { parseArgs, stripVTControlCharacters } from 'node:util'
import { listenOptions } from '../../app/application/listen-options.ts'
import type { RequiredSettings } from '../../app/application/settings.ts'
import { loadSettings } from '../../base/config/index.ts'
import { raw } from '../../view/html/index.ts'
import { listen } from '../../web/server/index.ts'
import { announceBoot, bootPath, reloadScript } from './boot.ts'

export interface StandIn {
  close(): Promise<void>
}

/** Shows why the server did not start, at its address, until it is mended. Nothing if that fails too. */
export async function standIn(
  { root, settings }: { root: string; settings: RequiredSettings },
  output: string,
  args: string[],
): Promise<StandIn | undefined> {
  const boot = randomUUID()
  const page = (
    <html lang="en" style="color-scheme: light dark; font-family: system-ui; margin: 2rem">
      <title>The server did not start</title>
      <h1>The server did not start</h1>
      <p>Mend this and save. The page will reload by itself.</p>
      <pre style="white-space: pre-wrap">{stripVTControlCharacters(output)}</pre>
      <script data-boot={boot} data-url={bootPath}>
        {raw(readFileSync(reloadScript, 'utf8'))}
      </script>
    </html>
  )
  try {
    // Only those that say where to listen, since any other may be the one that is wrong.
    const { SERVER_HOST, SERVER_PORT, SERVER_TLS_CERT, SERVER_TLS_KEY, SERVER_TLS_SELF_SIGNED, DATA_DIR } =
      settings
    const options = { host: { type: 'string' }, port: { type: 'string', short: 'p' } } as const
    const { host, port } = parseArgs({ args, options, strict: false }).values
    const { values } = loadSettings(
      { SERVER_HOST, SERVER_PORT, SERVER_TLS_CERT, SERVER_TLS_KEY, SERVER_TLS_SELF_SIGNED, DATA_DIR },
      { root, flags: { SERVER_HOST: host, SERVER_PORT: port } },
    )
    const server = await listen(listenOptions(values))
    server.serve({
      fetch: ({ url }) =>
        url.endsWith(bootPath)
          ? announceBoot(boot)
          : new Response(`<!doctype html>${page}`, {
              status: 500,
              headers: { 'content-type': 'text/html; charset=utf-8' },
            }),
    })
    return server
  } catch {
    return undefined
  }
}
