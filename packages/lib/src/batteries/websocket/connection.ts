import { AsyncLocalStorage } from 'node:async_hooks'
import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises'
import type { WebSocket } from 'ws'
import { InvalidInput } from '../../base/errors.ts'
import { withScope } from '../../base/scope.ts'
import { type Child, renderHtml } from '../../view/html/index.ts'
import { toHtml } from '../../view/html/runtime/html.ts'
import { outOfBandMarkup } from '../../view/htmx/index.ts'
import { takeEvents } from '../../web/context/delivery.ts'
import type { Context, RouteSettings } from '../../web/context/index.ts'
import { asError, asHttpError } from '../../web/routing/errors.tsx'
import { asRefusal } from '../../web/routing/problem.ts'
import { statusTexts } from '../../web/routing/status-texts.ts'
import type { Lasting } from '../../web/server/connections.ts'
import type { Upgrade } from '../../web/server/upgrade.ts'
import { messageOf } from './message.ts'
import { openSockets } from './open-sockets.ts'
import type { Socket, SocketLimits, SocketOptions } from './socket.ts'

export interface Admitted<C, Loaded> {
  ctx: C
  loaded: Loaded
}

type Cause = NonNullable<RouteSettings['recheck']>

export interface Recheck<C, Loaded> {
  cause: Cause
  /** The route fills it in if the repeated handshake gets that far. */
  admitted?: Admitted<C, Loaded>
}

/** What a waiting message counts for beside its bytes, so that tiny ones are bounded too. */
const overhead = 100
const tooSlow = [1013, 'Too much is waiting to be sent.'] as const

/** An open socket: it runs the handlers in turn, and lets nothing pass either way without a check. */
export class Connection<C extends Context, Loaded> implements Socket<C, Loaded>, Lasting {
  readonly ctx: C
  loaded: Loaded
  readonly ended: Promise<void>
  readonly #wire: WebSocket
  readonly #upgrade: Upgrade
  readonly #options: SocketOptions<C, Loaded> & SocketLimits
  readonly #apart = AsyncLocalStorage.snapshot()
  readonly #over = new AbortController()
  #check = { began: performance.now(), done: Promise.resolve() }
  #handling: Promise<void>
  #unhandled = 0
  #sending = Promise.resolve()
  #written = Promise.resolve()
  #unsent = 0
  /** Why this side has closed it. No message is handled after that. */
  #cut: { code: number; reason: string } | undefined

  constructor(
    wire: WebSocket,
    upgrade: Upgrade,
    { ctx, loaded }: Admitted<C, Loaded>,
    options: SocketOptions<C, Loaded> & SocketLimits,
  ) {
    this.ctx = ctx
    this.loaded = loaded
    this.#wire = wire
    this.#upgrade = upgrade
    this.#options = options
    openSockets.add(this)
    // A binary message is one Buffer unless `binaryType` is changed.
    wire.on('message', (bytes: Buffer, isBinary) => this.#receive(bytes, isBinary))
    // It is the client's fault, for which `ws` has sent the close already.
    wire.on('error', ({ message, code }: NodeJS.ErrnoException) =>
      this.cut(code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 1009 : 1002, message),
    )
    this.ended = this.#keepUntilClosed()
    this.#handling = Promise.resolve().then(() => this.#handle(() => options.open?.(this), 'open'))
  }

  get protocol(): string {
    return this.#wire.protocol
  }

  get signal(): AbortSignal {
    return this.#over.signal
  }

  render(content: Child | (() => Child)): void {
    // An async component may fail before its turn.
    const given = typeof content === 'function' ? content : toHtml(content)
    this.#queue(0, async () => {
      const page = typeof given === 'function' ? toHtml(given()) : given
      const markup = (await renderHtml(page)) + (await outOfBandMarkup(page, page, 4))
      // htmx would take `42` for JSON.
      return markup.startsWith('<') ? markup : JSON.stringify({ content: markup })
    })
  }

  json(value: unknown): void {
    this.send(JSON.stringify(value) ?? 'null')
  }

  send(data: string | Uint8Array): void {
    // The caller may fill its buffer again before this is sent.
    const kept = typeof data === 'string' ? data : Buffer.from(data)
    this.#queue(Buffer.byteLength(kept), () => kept)
  }

  async drained(): Promise<void> {
    await this.#sending
    await this.#written
    // A loop that waits only for this must not have the process to itself.
    await breathe()
  }

  close(code = 1000, reason = ''): void {
    this.#cut ??= { code, reason }
    this.#then(async () => {
      await this.#written
      this.cut(code, reason)
    })
  }

  /** Closes at once, and gives up what waits. */
  cut(code: number, reason: string): void {
    if (this.#wire.readyState === this.#wire.OPEN) this.#cut = undefined
    this.#cut ??= { code, reason }
    // The client's answer must be read.
    this.#wire.resume()
    this.#wire.close(code, reason)
    this.#over.abort()
  }

  async idle(): Promise<void> {
    await this.#handling
    await this.drained()
  }

  stop(deadline: number): void {
    // `open` may go on until the socket closes.
    const finished = this.#unhandled > 0 ? this.idle() : this.drained()
    void Promise.race([finished, sleep(deadline / 2, undefined, { ref: false })]).then(() =>
      this.cut(1001, 'The server is stopping.'),
    )
  }

  async #keepUntilClosed(): Promise<void> {
    const wire = this.#wire
    const opened = performance.now()
    let unanswered = 0
    wire.on('pong', () => (unanswered = 0))
    const heart = setInterval(() => {
      // A pong may lie behind messages that have not been read yet.
      if (wire.isPaused) unanswered = 0
      if (unanswered++ === 2) return wire.terminate()
      wire.ping()
      if (!this.signal.aborted) void this.#checkedSince(performance.now(), 'idle')
    }, this.#options.heartbeat).unref()

    const theirs = await new Promise<number>((resolve) => wire.once('close', resolve))
    clearInterval(heart)
    openSockets.delete(this)
    this.#over.abort()
    const { code = theirs, reason } = this.#cut ?? {}
    const ms = Math.round(performance.now() - opened)
    const { hono, user, log } = this.ctx
    log.info({ path: hono.req.path, code, reason, ms, user: user?.username }, 'socket closed')
    await this.#handling
    await this.#handle(() => this.#options.close?.(this, code), 'close')
  }

  /** While a message waits, no more are read, so a fast writer's backlog stays on its own side. */
  #receive(bytes: Buffer, isBinary: boolean): void {
    if (!this.#options.message && !this.#cut) this.cut(1003, 'This socket takes no messages.')
    if (this.#cut) return
    if (++this.#unhandled > 1) this.#wire.pause()
    this.#handling = this.#handling.then(async () => {
      if (!this.#cut) await this.#checkedSince(performance.now(), 'message')
      if (!this.#cut)
        await this.#handle(() => this.#options.message?.(this, messageOf(bytes, isBinary)), 'message')
      if (--this.#unhandled > 0) await breathe()
      else this.#wire.resume()
    })
  }

  /** An error is told as JSON over HTTP would be, and as a toast. */
  async #handle(handler: () => unknown, name: 'open' | 'message' | 'close'): Promise<void> {
    const { ctx } = this
    await this.#inScope(async () => {
      try {
        await handler()
        if (ctx.events.length > 0) this.json({ 'hagg:events': takeEvents(ctx) })
      } catch (err) {
        if (this.signal.aborted && Object(err).name === 'AbortError') return
        const error = asError(err)
        // The toast needs an InvalidInput's own words.
        const refusal = error instanceof InvalidInput ? undefined : asRefusal(ctx, error)
        const { status, message: own, fields, headers } = refusal ?? asHttpError(ctx, error)
        if (status >= 500) this.#report(err)
        const message = own || statusTexts(status, Number(headers['retry-after'])).message
        // A "Saved" from before the failure would be a lie.
        ctx.events = []
        ctx.toast(message).error()
        this.json({ 'hagg:events': takeEvents(ctx), status, message, errors: fields })
        if (status >= 500 || name === 'open') this.close(status >= 500 ? 1011 : 1008)
      }
    })
  }

  #queue(bytes: number, make: () => string | Uint8Array | Promise<string>): void {
    if (this.#cut || this.signal.aborted) return
    if (this.#unsent > this.#options.maxBacklog) {
      this.cut(...tooSlow)
      return
    }
    const asked = performance.now()
    this.#unsent += bytes + overhead
    this.#then(async () => {
      await this.#checkedSince(asked, 'idle')
      if (this.signal.aborted) return
      const data = await make()
      const size = Buffer.byteLength(data)
      // Markup has a size only now.
      if (this.#wire.bufferedAmount > this.#options.maxBacklog) return this.cut(...tooSlow)
      this.#unsent += size - bytes
      this.#written = new Promise((resolve) => this.#wire.send(data, resolve)).then(() => {
        this.#unsent -= size + overhead
      })
    })
  }

  #then(step: () => Promise<void>): void {
    this.#sending = this.#sending
      .then(() => (this.signal.aborted ? undefined : this.#inScope(step)))
      .catch((err) => this.#fail(err))
  }

  #report(err: unknown): void {
    const { hono, user, log } = this.ctx
    log.error({ err, path: hono.req.path, user: user?.username }, 'socket failed')
  }

  #fail(err: unknown): void {
    this.#report(err)
    this.cut(1011, '')
  }

  /** Resolves when a check that began no earlier is over. One that refuses has closed the socket. */
  #checkedSince(time: number, cause: Cause): Promise<void> {
    if (this.#check.began < time - this.#options.trustFor)
      this.#check = { began: performance.now(), done: this.#recheck(cause).catch((err) => this.#fail(err)) }
    return this.#check.done
  }

  async #recheck(cause: Cause): Promise<void> {
    const recheck: Recheck<C, Loaded> = { cause }
    const { status } = await this.#upgrade.again(recheck)
    const { ctx } = this
    const now = status === 204 && recheck.admitted
    // A route for anyone would admit a user who has signed out.
    if (now && now.ctx.user?.id === ctx.user?.id) {
      const { user, token, membership, hasSession } = now.ctx
      Object.assign(ctx, { user, token, membership }, hasSession && { session: now.ctx.session })
      this.loaded = now.loaded
    } else if (status >= 500 || status === 429) this.cut(1013, 'The access could not be checked.')
    else this.cut(1008, 'The access has ended.')
  }

  /** The handshake's scope, less what would grow with each message, and in nobody's transaction. */
  #inScope<T>(action: () => T): T {
    const scope = { ...this.ctx.scope, sqlLog: undefined, span: undefined, visit: undefined }
    return this.#apart(() => withScope(scope, action))
  }
}
