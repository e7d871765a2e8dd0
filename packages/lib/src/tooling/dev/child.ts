import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { heard, runMark, tell } from '../../app/workers/dev-channel.ts'

/** One run of the server, as the supervisor sees it. */
export interface Run {
  child: ChildProcess
  /** It has started, and takes connections. */
  readonly serving: boolean
  /** With the end of its standard error, since it began to serve. */
  ended: Promise<{ code: number | null; output: string }>
  /** Gives its requests two seconds. */
  stop(): Promise<void>
}

/** Starts a run that loads the lib, and then waits to be told `start`. */
export function prepareRun(args: string[]): Run {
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
  let [output, serving] = ['', false]
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(text)
    output = (output + text).slice(-20_000)
  })
  void heard(child, 'serving').then(() => ([output, serving] = ['', true]))
  const ended = once(child, 'close').then(([code]) => ({ code, output }))
  // A program that the app has started may keep the pipe open, and requests wait for `ended`.
  child.once('exit', () => setTimeout(() => child.stderr?.destroy(), 500))

  return {
    child,
    get serving() {
      return serving
    },
    ended,
    async stop() {
      const impatient = setTimeout(() => child.kill('SIGKILL'), 2000)
      if (serving) tell(child, 'stop', null)
      else child.kill()
      await ended
      clearTimeout(impatient)
    },
  }
}
