import type { Context as HonoContext, MiddlewareHandler, Next } from 'hono'

/**
 * Runs middleware as Hono would: an answer that one returns becomes the response, and what one throws is
 * answered where it was thrown, so those around it still finish. Hono spends several promises on each.
 * Here one that only passes the request on costs none.
 */
export function chain(
  handlers: readonly MiddlewareHandler[],
  answerError: (error: unknown, c: HonoContext) => Promise<Response>,
): (c: HonoContext, last: Next) => Promise<void> {
  return (c, last) => {
    const answered = (response: Awaited<ReturnType<MiddlewareHandler>>): void => {
      if (response && !c.finalized) c.res = response
    }
    const failed = async (error: unknown): Promise<void> => {
      c.res = await answerError(error, c)
    }

    function run(index: number): Promise<void> {
      const handler = handlers[index]
      if (!handler) return last()
      let rest: Promise<void> | undefined
      const next = (): Promise<void> => {
        if (rest) throw new Error('next() was called twice by one middleware.')
        rest = run(index + 1)
        return rest
      }
      try {
        const result = handler(c, next)
        return rest && result === rest ? rest : Promise.resolve(result).then(answered, failed)
      } catch (error) {
        return failed(error)
      }
    }
    return run(0)
  }
}
