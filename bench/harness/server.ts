import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { onServerCore } from './cores.ts'
import { builtEntry, type Settings } from './project.ts'
import { account } from './seed.ts'

export interface Server extends AsyncDisposable {
  url: string
  port: number
  pid: number
  /** Milliseconds from starting the process to the first home page. */
  startTime: number
  /** The end of what it wrote to stderr. Its log, on stdout, goes nowhere. */
  errors(): string
  stop(signal?: NodeJS.Signals): Promise<void>
}

export interface StartOptions {
  /** What Node is run with. Default: the built app's `serve`. */
  args?: string[]
  /** Keeps it to one core, where that is possible. */
  pinned?: boolean
  /** Sizes the heap as Node does in a container of `memoryCap`. Nothing enforces the cap. */
  capped?: boolean
  /** A command that ends by becoming the one that follows it. */
  within?: string[]
}

/** MiB. */
export const memoryCap = 256
const cappedHeap = [`--max-old-space-size=${memoryCap}`, '--max-semi-space-size=1']

const running = new Set<ChildProcess>()
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL')
})
// Without a listener a signal would end the process before the one above has run.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo // It listens on TCP.
  await once(probe.close(), 'close')
  return port
}

/** Starts a server on loopback, at `SERVER_PORT` or a free port, and waits for its home page. */
export async function startServer(settings: Settings, options: StartOptions = {}): Promise<Server> {
  const port = Number(settings.SERVER_PORT ?? (await freePort()))
  const url = `http://127.0.0.1:${port}`
  const node = [
    ...(options.within ?? []),
    process.execPath,
    ...(options.capped ? cappedHeap : []),
    ...(options.args ?? [builtEntry, 'serve']),
  ]
  const [command = '', ...args] = options.pinned ? onServerCore(node) : node
  const started = performance.now()
  const child = spawn(command, args, {
    env: { ...process.env, ...settings, SERVER_PORT: String(port) },
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  running.add(child)
  const closed = once(child, 'close').then(() => running.delete(child))
  let errors = ''
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-10_000)))
  const stop: Server['stop'] = async (signal) => {
    child.kill(signal)
    await closed
  }

  for (;;) {
    const response = await fetch(url, { signal: AbortSignal.timeout(120_000) }).catch(() => undefined)
    const body = await response?.text()
    if (response?.ok) break
    if (response || !running.has(child) || performance.now() - started > 120_000) {
      await stop('SIGKILL')
      throw new Error(`${node.join(' ')} did not serve its home page.\n${body ?? ''}\n${errors}`)
    }
    await sleep(5)
  }
  const startTime = performance.now() - started
  return {
    url,
    port,
    pid: child.pid ?? 0,
    startTime,
    errors: () => errors,
    stop,
    [Symbol.asyncDispose]: stop,
  }
}

/** Starts a session for `account`, and gives its `Cookie` header. */
export async function signIn({ url }: Pick<Server, 'url'>): Promise<string> {
  const body = new URLSearchParams(account)
  const response = await fetch(`${url}/login`, {
    method: 'POST',
    body,
    headers: { origin: url },
    redirect: 'manual',
  })
  if (response.status !== 303) throw new Error(`Signing in at ${url} gave status ${response.status}.`)
  const cookie = response.headers
    .getSetCookie()
    .map((header) => header.split(';')[0])
    .join('; ')
  // The first page takes the events that signing in left in the session.
  await (await fetch(url, { headers: { cookie } })).text()
  return cookie
}
