// With several workers, what they must agree on lives in the primary: the process that started them.
import { HttpError } from './errors.ts'

/** Set in the environment of a worker. */
export const workerMark = 'HAGG_WORKER'
export const isWorker: boolean = workerMark in process.env && process.send !== undefined

export interface Call {
  id: number
  service: string
  method: string
  args: unknown[]
}

export interface Answer {
  id: number
  value: unknown
}

const open = new Map<number, PromiseWithResolvers<unknown>>()
const gone = (): HttpError => new HttpError(503)
let lastId = 0

if (isWorker) {
  // The programs that this one starts are no workers.
  delete process.env[workerMark]
  process.on('message', ({ id, value }: Answer) => {
    open.get(id)?.resolve(value)
    open.delete(id)
  })
  process.on('disconnect', () => {
    for (const call of open.values()) call.reject(gone())
  })
  // Listening alone must not keep a worker that has failed.
  process.channel?.unref()
}

function ask(service: string, method: string, args: unknown[]): Promise<unknown> {
  const id = ++lastId
  const answer = Promise.withResolvers<unknown>()
  open.set(id, answer)
  process.send?.({ id, service, method, args } satisfies Call, (error) => error && answer.reject(gone()))
  return answer.promise
}

/** For a worker: these methods of one of the primary's services. Once the primary has gone, they throw a 503. */
export function inPrimary<Service extends Record<keyof Service, (...args: never[]) => Promise<unknown>>>(
  service: string,
  methods: readonly (keyof Service & string)[],
): Service {
  const calls = methods.map((method) => [method, (...args: unknown[]) => ask(service, method, args)])
  return Object.fromEntries(calls)
}
