// `pnpm dev`: runs the server, restarts it on each change, and stands in for it while it cannot start.
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from '../root.ts'
import { type StandIn, standIn } from './stand-in.tsx'
import { watchSources } from './watch.ts'

const args = process.argv.slice(2)
let server: ChildProcess | undefined
let substitute: Promise<StandIn | undefined> | undefined
let turn = Promise.resolve()

function start(): void {
  const env = {
    ...process.env,
    NODE_ENV: 'development',
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --enable-source-maps`,
  }
  const child = spawn(process.execPath, [join(root, 'apps/web/bin/hagg.js'), 'serve', ...args], {
    env,
    // The channel closes if this process is killed, which tells the server to stop too.
    stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
  })
  let output = ''
  child.stderr?.on('data', (chunk: Buffer) => {
    process.stderr.write(chunk)
    output = (output + chunk).slice(-20_000)
  })
  child.on('close', (code) => {
    if (server !== child) return
    server = undefined
    // Neither a wrong flag nor a port that is taken is mended by editing a file.
    if (code === 0 || code === 2 || output.includes('Cannot listen on')) process.exit(code ?? 1)
    console.error('The server has stopped. It starts again when you save a file.')
    substitute = standIn(output, args)
  })
  server = child
}

async function stop(): Promise<void> {
  const child = server
  server = undefined
  if (child) {
    const impatient = setTimeout(() => child.kill('SIGKILL'), 2000)
    child.kill()
    await once(child, 'close')
    clearTimeout(impatient)
  }
  await (await substitute)?.close()
  substitute = undefined
}

watchSources(() => {
  turn = turn.then(stop).then(start)
})
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    turn = turn.then(stop).then(() => process.exit(0))
  })
}
start()
