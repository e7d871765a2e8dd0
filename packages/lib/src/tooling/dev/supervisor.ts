import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { runMark } from './run.ts'
import { type StandIn, standIn } from './stand-in.tsx'
import { watchSources } from './watch.ts'

interface Run {
  child: ChildProcess
  ended: Promise<{ code: number | null; output: string }>
}

function prepare(args: string[]): Run {
  const env = {
    ...process.env,
    [runMark]: 'yes',
    NODE_ENV: 'development',
    SERVER_WORKERS: '1',
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --enable-source-maps`,
  }
  const child = spawn(process.execPath, [process.argv[1] ?? '', 'serve', ...args], {
    env,
    // The channel closes if this process is killed, which tells the server to stop too.
    stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
  })
  let output = ''
  child.stderr?.on('data', (chunk: Buffer) => {
    process.stderr.write(chunk)
    output = (output + chunk).slice(-20_000)
  })
  return { child, ended: once(child, 'close').then(([code]) => ({ code, output })) }
}

/** Runs the server, restarts it on each change, and stands in for it while it cannot start. */
export function supervise(project: Parameters<typeof standIn>[0]): void {
  const args = process.argv.slice(2)
  let server: Run | undefined
  /** The next run, which loads the lib while it waits. */
  let spare: Run | undefined
  let spareTimer: NodeJS.Timeout | undefined
  let substitute: Promise<StandIn | undefined> | undefined
  let turn = Promise.resolve()

  function start(): void {
    const run = spare?.child.connected ? spare : prepare(args)
    server = run
    spare = undefined
    // Should it have died just now, `ended` tells.
    run.child.send('start', () => {})
    // Not at once, or it would slow the start that someone is waiting for.
    clearTimeout(spareTimer)
    spareTimer = setTimeout(() => (spare = prepare(args)), 800)

    void run.ended.then(({ code, output }) => {
      if (server !== run) return
      server = undefined
      // Neither a wrong flag nor a port that is taken is mended by editing a file.
      if (code === 0 || code === 2 || output.includes('Cannot listen on')) process.exit(code ?? 1)
      console.error('The server has stopped. It starts again when you save a file.')
      substitute = standIn(project, output, args)
    })
  }

  async function stop(): Promise<void> {
    const run = server
    server = undefined
    if (run) {
      const impatient = setTimeout(() => run.child.kill('SIGKILL'), 2000)
      run.child.kill()
      await run.ended
      clearTimeout(impatient)
    }
    await (await substitute)?.close()
    substitute = undefined
  }

  function dropSpare(): void {
    spare?.child.kill()
    spare = undefined
  }

  watchSources(project.root, ({ lib }) => {
    if (lib) dropSpare()
    turn = turn.then(stop).then(start)
  })
  process.on('exit', dropSpare)
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      turn = turn.then(stop).then(() => process.exit(0))
    })
  }
  start()
}
