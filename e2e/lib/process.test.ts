import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { get, request } from 'node:http'
import { join } from 'node:path'
import { testDialect } from '@hagg/lib/testing'
import { describe, expect, test, vi } from 'vitest'
import { entry, realCli } from '../../apps/web/src/process.fixture.ts'
import { root } from '../../apps/web/src/root.ts'

// None of this depends on the database, so once is enough.
describe.runIf(testDialect() === 'sqlite')('the CLI as a process', { timeout: 120_000 }, () => {
  test('serves from another folder, guards its port and database, and ends gracefully', async () => {
    const { serve, run, folder } = realCli()
    const server = await serve(['--base-path', '/crm'])
    const { text } = await server.client().get('/')
    const assets = [...text.matchAll(/(?:src|href)="([^"]*\/static\/[^"]+)"/g)].map((match) => match[1])
    expect(assets.length).toBeGreaterThan(3)
    for (const asset of assets) expect((await fetch(new URL(asset, server.url))).status).toBe(200)
    expect(server.printed.stderr).toContain(`Create the first account at ${server.url}setup?token=`)

    const taken = await run(['serve', '--port', new URL(server.url).port])
    expect(taken).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: Cannot listen on .* in use.*\n$/),
    })

    // pnpm runs a script in the project's root, and names the caller's folder in INIT_CWD.
    const caller = { INIT_CWD: folder, npm_lifecycle_event: 'hagg' }
    const inRoot = [
      process.execPath,
      `--import=data:text/javascript,process.chdir(${JSON.stringify(root)})`,
      entry,
    ]
    expect((await run(['db', 'backup', 'copy.db'], caller, inRoot)).code).toBe(0)
    expect(existsSync(join(folder, 'copy.db'))).toBe(true)
    expect(await run(['db', 'restore', 'copy.db'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/stop/i),
    })

    const headers = { expect: '100-continue', 'content-type': 'application/x-www-form-urlencoded' }
    const inFlight = request(`${server.url}login`, { method: 'POST', headers })
    await once(inFlight, 'continue')
    const ended = server.stop()
    await vi.waitUntil(() => server.printed.stdout.includes('stopping'), { timeout: 30_000 })
    const [response] = await once(inFlight.end('username=ada&password=wrong'), 'response')
    expect(response.resume().statusCode).toBe(422)
    const { code, stdout } = await ended
    expect(code).toBe(0)
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toContainEqual(expect.objectContaining({ status: 422 }))
    expect((await run(['db', 'restore', 'copy.db'])).code).toBe(0)
  })

  test('serves on a Unix socket, and stops with a stream open', async () => {
    const { serve, folder } = realCli({ NODE_ENV: 'development', SERVER_SHUTDOWN_TIMEOUT: '1h' })
    const server = await serve(['--socket', 'app.sock'])
    const socketPath = join(folder, 'app.sock')
    const [stream] = await once(get({ socketPath, path: '/dev/boot' }), 'response')
    expect(stream.resume().headers['content-type']).toBe('text/event-stream')
    expect((await server.stop()).code).toBe(0)
    expect(existsSync(socketPath)).toBe(false)
  })

  test('keeps results apart from messages, and exits with 0, 1 or 2', async () => {
    const { run } = realCli()
    expect(await run(['user', 'list', '--json'])).toMatchObject({ code: 0, stdout: '[]\n' })
    const cause = /SESSION_MAX_AGE is "soon" \(environment\)\. It must be a duration[^\n]*\n$/
    expect(await run(['serve'], { SESSION_MAX_AGE: 'soon' })).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(cause),
    })
    expect(await run(['serve', '--prot', '1'])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('--port'),
    })
  })

  test('tells an old Node what to do', async () => {
    const pretend = `--import=data:text/javascript,Object.defineProperty(process.versions,'napi',{value:'9'})`
    const result = await realCli().run(['serve'], {}, [process.execPath, pretend, entry])
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/lacks Node-API 10.*22.*npx --yes pnpm dev/s),
    })
  })
})
