import { HttpError } from '../../base/errors.ts'

export interface LoadOptions {
  /** Milliseconds. Default: 10 seconds. */
  timeout?: number
}

type Loaders = Record<string, (signal: AbortSignal) => unknown>
type Loaded<L extends Loaders> = { [Name in keyof L]: Awaited<ReturnType<L[Name]>> }

/**
 * Runs loaders side by side. One that is too slow makes the request a 504; when one fails or is too slow,
 * the others' signal is aborted.
 *
 * @example const { note, tags } = await load({ note: () => notes.get(id), tags: (signal) => fetchTags(signal) })
 */
export async function load<L extends Loaders>(
  loaders: L,
  { timeout = 10_000 }: LoadOptions = {},
): Promise<Loaded<L>> {
  const stop = new AbortController()
  const waiting = new Set(Object.keys(loaders))
  const late = Promise.withResolvers<never>()
  const timer = setTimeout(() => {
    const cause = new Error(`Loading ${[...waiting].join(', ')} took over ${timeout} ms.`)
    late.reject(new HttpError(504, '', { cause }))
  }, timeout)
  try {
    const entries = Object.entries(loaders).map(async ([name, loader]) => {
      const value = await loader(stop.signal)
      waiting.delete(name)
      return [name, value]
    })
    return Object.fromEntries(await Promise.race([Promise.all(entries), late.promise]))
  } catch (error) {
    stop.abort(error)
    throw error
  } finally {
    clearTimeout(timer)
  }
}
