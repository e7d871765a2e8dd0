import type { MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { timeout } from 'hono/timeout'
import { contextOf } from '../context/index.ts'

const timedOut = (): HTTPException => new HTTPException(504)

/**
 * Answers 504 when a handler has not begun its response in time. A stream that has begun goes on. A
 * route with a `bodyLimit` of its own takes uploads, so it has no limit unless it names one.
 */
export function requestTimeout(milliseconds: number): MiddlewareHandler {
  return (hono, next) => {
    const { route } = contextOf(hono)
    const limit = route.timeout ?? (route.bodyLimit === undefined && milliseconds)
    return limit ? timeout(limit, timedOut)(hono, next) : next()
  }
}
