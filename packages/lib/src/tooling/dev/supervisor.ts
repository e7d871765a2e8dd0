import { type RequiredSettings, standardSettings } from '../../app/application/settings.ts'
import { say } from '../../app/cli/index.ts'
import { heard, tell } from '../../app/workers/dev-channel.ts'
import { showTypes } from './boot.ts'
import { prepareRun, type Run } from './child.ts'
import { expectedPlace } from './place.ts'
import { DevPort } from './port.ts'
import { type Failure, type StandIn, standIn } from './stand-in.tsx'
import { TypeCheck } from './type-check.ts'
import type { TypeReport } from './type-errors.ts'
import { watchSources } from './watch.ts'

interface Project {
  root: string
  settings(): Promise<RequiredSettings>
  typeCheck: string | false
}

/** Holds the port, runs the server, restarts it on each change, and stands in for it while it cannot start. */
export async function supervise({ root, typeCheck, ...project }: Project): Promise<void> {
  const args = process.argv.slice(2)
  // If they do not load, neither will the server, which says why.
  const settings = await project.settings().catch(() => standardSettings)
  const port = new DevPort()
  let place = expectedPlace(root, settings, args)
  let server: Run | undefined
  /** The next run, which loads the lib while it waits. */
  let spare: Run | undefined
  let spareTimer: NodeJS.Timeout | undefined
  let substitute: StandIn | undefined
  let turn = Promise.resolve()
  let types = ''
  const checker = typeCheck
    ? new TypeCheck(root, typeCheck, { browser: publish, terminal: (text) => process.stderr.write(text) })
    : undefined

  function inTurn(step: () => Promise<void> | void): void {
    turn = turn.then(step)
  }

  function publish(report: TypeReport): void {
    types = JSON.stringify(report)
    showTypes(types)
    if (server) tell(server.child, 'types', types)
  }

  function start(): void {
    const run = spare?.child.connected ? spare : prepareRun(args)
    server = run
    spare = undefined
    // Should it have died just now, `ended` tells.
    tell(run.child, 'start', null)
    tell(run.child, 'types', types)
    // Not at once, or it would slow the start that someone is waiting for.
    clearTimeout(spareTimer)
    spareTimer = setTimeout(() => (spare = prepareRun(args)), 800)

    void heard(run.child, 'listen')
      .then((address) => port.hold(address))
      .then(
        (shared) => tell(run.child, 'place', { port: shared.port }),
        (error: Error) => tell(run.child, 'place', { refusal: error.message }),
      )
    void heard(run.child, 'serving').then(() => {
      if (server !== run) return
      port.shared?.add(run.child)
      checker?.start()
    })
    void run.ended.then(({ code, output }) =>
      inTurn(async () => {
        if (server !== run) return
        server = undefined
        // Neither a wrong flag nor a first port that is taken is mended by editing a file.
        if (code === 0 || code === 2 || (!port.shared && output.includes('Cannot listen on')))
          return quit(code ?? 1)
        say('The server has stopped. It starts again when you save a file.')
        await showFailure({
          title: run.serving ? 'The server has stopped' : 'The server did not start',
          output,
        })
        if (!run.serving) checker?.start()
      }),
    )
  }

  /** Until a run has named its address, the one that the settings suggest. A run says what is wrong with it. */
  async function holdExpected(): Promise<void> {
    if (place && !port.shared) await port.hold(place).catch(() => {})
  }

  async function showFailure(failure: Failure): Promise<void> {
    place = expectedPlace(root, settings, args) ?? place
    await holdExpected()
    if (port.shared) substitute = await standIn(port.shared, place ?? { basePath: '' }, failure)
  }

  /** From here on requests wait. */
  async function stop(): Promise<void> {
    const [run, leaving] = [server, substitute]
    server = substitute = undefined
    checker?.outdate()
    if (run) port.shared?.remove(run.child)
    await Promise.all([run?.stop(), leaving?.close()])
  }

  async function quit(code: number): Promise<void> {
    clearTimeout(spareTimer)
    await Promise.all([stop(), spare?.stop()])
    await port.shared?.close(0)
    process.exit(code)
  }

  function dropSpare(): void {
    spare?.child.kill()
    spare = undefined
  }

  watchSources(root, {
    begun: () => inTurn(stop),
    over({ lib }) {
      if (lib) dropSpare()
      inTurn(start)
    },
  })
  process.on('exit', dropSpare)
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => inTurn(() => quit(0)))
  inTurn(holdExpected)
  inTurn(start)
}
