import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics'
import type { Deps, Metric } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import { inPrimary, isWorker } from '../../base/primary.ts'
import { type Database, driverKey } from '../../data/db/query/database.ts'
import { openSockets } from '../websocket/open-sockets.ts'
import { type Collector, openEndpoint, type Report } from './endpoint.ts'
import { type Instrument, operationOf, outcomeOf } from './instrument.ts'
import { queueMetrics } from './queue.ts'
import { processMetrics, readAll } from './readings.ts'
import type { TelemetrySettings } from './settings.ts'

const seconds = {
  quick: [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
  slow: [0.01, 0.1, 1, 10, 60, 300, 900],
}
/** Milliseconds between the timers whose lateness is the event loop's delay. */
const tick = 50

class OnDemand extends MetricReader {
  protected async onForceFlush(): Promise<void> {}
  protected async onShutdown(): Promise<void> {}
}

/** Counts what this process does, and reports it to the endpoint: its own, or the primary's. */
export async function startMetrics(deps: Deps & { settings: TelemetrySettings }): Promise<Instrument> {
  const reader = new OnDemand()
  const meter = new MeterProvider({ readers: [reader] }).getMeter('hagg')
  const names: string[] = ['hagg_workers']
  function histogram(name: string, description: string, explicitBucketBoundaries = seconds.quick) {
    names.push(name)
    return meter.createHistogram(name, { description, advice: { explicitBucketBoundaries } })
  }
  const requests = histogram('http_server_request_duration_seconds', 'Requests, up to their last byte.')
  const statements = histogram('db_client_operation_duration_seconds', 'Statements, with their waiting.')
  const runs = histogram('hagg_job_duration_seconds', 'Runs of jobs in this server.', seconds.slow)
  const delay = histogram('nodejs_eventloop_delay_seconds', `How late a timer of ${tick} ms comes.`)

  const { features, db, log } = deps
  const theirs = features.list.flatMap((feature) => feature.metrics?.(features.depsOf(feature)) ?? [])
  const sockets = { name: 'hagg_websockets', help: 'Open WebSockets.', read: () => openSockets.size }
  const metrics: Metric[] = [...processMetrics, ...poolMetrics(db), ...queueMetrics(deps), sockets, ...theirs]
  checkNames(metrics, names)

  async function report(withShared: boolean): Promise<Report> {
    const [own, shared] = await Promise.all([
      readAll(
        metrics.filter(({ shared }) => !shared),
        log,
      ),
      readAll(
        metrics.filter(({ shared }) => shared && withShared),
        log,
      ),
    ])
    const { scopeMetrics } = (await reader.collect()).resourceMetrics
    return { own: [...scopeMetrics.flatMap(({ metrics }) => metrics), ...own], shared }
  }

  const endpoint = isWorker ? undefined : await openEndpoint(deps, 'only process')
  const collector = endpoint?.serve() ?? inPrimary<Collector>('telemetry', ['report'])
  let stopped = false
  async function keepReporting(): Promise<void> {
    for (let withShared = false; !stopped; ) withShared = await collector.report(await report(withShared))
  }
  // It fails when the primary has gone.
  const gone = (): void => {}
  keepReporting().catch(gone)

  let due = performance.now() + tick
  const timer = setTimeout(() => {
    const now = performance.now()
    delay.record(Math.max(0, now - due) / 1000)
    due = now + tick
    timer.refresh()
  }, tick).unref()

  const since = (began: number): number => (performance.now() - began) / 1000
  return {
    request(_, labels) {
      const began = performance.now()
      return (status) => requests.record(since(began), { ...labels, 'http.response.status_code': status })
    },
    statements: {
      start({ text }) {
        return ({ ms }) => statements.record(ms / 1000, { 'db.operation.name': operationOf(text) })
      },
    },
    async job({ name }, run) {
      const began = performance.now()
      const changes = await run()
      runs.record(since(began), { name, outcome: outcomeOf(changes) })
      return changes
    },
    async stop() {
      stopped = true
      clearTimeout(timer)
      if (endpoint) return endpoint.close()
      collector.report(await report(false)).catch(gone)
    },
  }
}

function poolMetrics(db: Database): Metric[] {
  const usage = () => db[driverKey].usage()
  return [
    { name: 'db_client_connections_used', help: 'Connections that are held.', read: () => usage().used },
    { name: 'db_client_connections_max', help: 'How many may be held at once.', read: () => usage().most },
    {
      name: 'db_client_connections_waiting',
      help: 'Callers that wait for one.',
      read: () => usage().waiting,
    },
  ]
}

/** Two of one name would be added up in silence. */
function checkNames(metrics: readonly Metric[], taken: readonly string[]): void {
  const names = new Set(taken)
  for (const { name, label } of metrics) {
    const odd = [name, label ?? name].find((word) => !/^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(word))
    if (odd !== undefined)
      throw new UserError(`Name a metric and its label as in "tickets_open", not "${odd}".`)
    if (names.has(name)) throw new UserError(`Two metrics are named "${name}". Rename one.`)
    names.add(name)
  }
}
