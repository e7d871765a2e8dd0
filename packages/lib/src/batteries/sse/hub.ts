import { setImmediate as breathe } from 'node:timers/promises'
import { takeSeat } from '../../access/limits/seats.ts'
import type { Deps } from '../../app/features/index.ts'
import { isWorker } from '../../base/primary.ts'
import { batchSize, idAt, type Journal, keptFor } from './journal.ts'
import { frameOf, markOf, mostWaiting, recheckChannel, type Stream, userChannel } from './stream.ts'
import { watchJournal } from './watch.ts'

export interface HubOptions {
  /** Milliseconds between heartbeats. Each also checks every stream's session and permissions. */
  heartbeat: number
  /** On this server, with all its workers. One more ends the user's oldest. */
  streamsPerUser: number
}

type HubDeps = Pick<Deps, 'db' | 'log' | 'stopping'> & {
  journal: Journal
  endRefused(streams: readonly Stream[]): Promise<void>
}

/** How far a message's id may lie behind this server's clock when it is committed. */
const clockSlack = 10_000

/** The time from the first open stream to the last. */
interface Shift {
  /** The last id that was delivered. */
  position: Promise<number>
  over: AbortController
  reading: boolean
  readAgain: boolean
  beatDue: boolean
}

/** Hands the journal's messages to this process's streams. Without a stream it does nothing at all. */
export class Hub {
  readonly #deps: HubDeps
  readonly #options: HubOptions
  readonly #streams = new Map<Stream, string[]>()
  readonly #byChannel = new Map<string, Set<Stream>>()
  readonly #leaveSeat = new Map<Stream, () => void>()
  #shift: Shift | undefined

  constructor(deps: HubDeps, options: HubOptions) {
    this.#deps = deps
    this.#options = options
    deps.stopping.addEventListener('abort', () => this.#endAll())
  }

  get size(): number {
    return this.#streams.size
  }

  /** Adds a stream, and sends it the messages after this id. */
  async join(stream: Stream, after: number | undefined): Promise<void> {
    const { journal, stopping, endRefused } = this.#deps
    if (stopping.aborted) return stream.end()
    const { id, username } = stream.ctx.user
    const channels = [...stream.channels, recheckChannel(username)]
    this.#streams.set(stream, channels)
    for (const name of channels)
      this.#byChannel.set(name, (this.#byChannel.get(name) ?? new Set()).add(stream))
    const own = this.#byChannel.get(userChannel(id)) ?? new Set()
    const most = this.#options.streamsPerUser
    if (isWorker)
      this.#leaveSeat.set(
        stream,
        takeSeat(userChannel(id), most, () => stream.end()),
      )
    else if (own.size > most) own.values().next().value?.end()

    this.#shift ??= this.#startShift()
    await this.#shift.position
    if (after === undefined) return stream.begin([])
    const horizon = idAt(keptFor)
    const missed = (await journal.after(Math.max(after, horizon), stream.channels)).map(frameOf)
    if (missed.length > 0) await endRefused([stream])
    const bytes = missed.reduce((sum, frame) => sum + frame.bytes.length, 0)
    if (missed.length < batchSize && bytes < mostWaiting / 2) {
      stream.begin(after < horizon ? [markOf(horizon, true), ...missed] : missed)
    } else stream.begin([markOf(await journal.lastId(), true)])
  }

  leave(stream: Stream): void {
    for (const name of this.#streams.get(stream) ?? []) {
      const listeners = this.#byChannel.get(name)
      if (listeners?.delete(stream) && listeners.size === 0) this.#byChannel.delete(name)
    }
    this.#streams.delete(stream)
    this.#leaveSeat.get(stream)?.()
    this.#leaveSeat.delete(stream)
    if (this.#streams.size > 0) return
    this.#shift?.over.abort()
    this.#shift = undefined
  }

  /** Reads the journal now, or once more after the reading that is under way. */
  wake(): void {
    const shift = this.#shift
    if (!shift) return
    shift.readAgain = true
    if (!shift.reading) void this.#read(shift)
  }

  #startShift(): Shift {
    const position = this.#deps.journal.lastId()
    const shift = { position, over: new AbortController(), reading: false, readAgain: false, beatDue: false }
    const timer = setInterval(() => {
      shift.beatDue = true
      this.wake()
    }, this.#options.heartbeat).unref()
    shift.over.signal.addEventListener('abort', () => clearInterval(timer))
    void watchJournal(this.#deps, () => this.wake(), shift.over.signal)
    return shift
  }

  async #read(shift: Shift): Promise<void> {
    shift.reading = true
    try {
      while (shift.readAgain && shift === this.#shift) {
        const complete = idAt(clockSlack)
        shift.readAgain = false
        if (await this.#deliverBatch(shift)) shift.readAgain = true
        else if (shift.beatDue && shift === this.#shift) {
          shift.beatDue = false
          await this.#deps.endRefused([...this.#streams.keys()])
          const mark = markOf(Math.max(await shift.position, complete))
          for (const stream of this.#streams.keys()) stream.beat(mark)
        }
        // Lets the sockets take what was written.
        if (shift.readAgain) await breathe()
      }
    } catch (err) {
      // No right can be checked without the database. The clients come back, and catch up.
      if (shift !== this.#shift) return
      this.#deps.log.warn({ err }, 'live updates could not be read')
      this.#endAll()
    } finally {
      shift.reading = false
    }
  }

  /** Gives whether there may be more. */
  async #deliverBatch(shift: Shift): Promise<boolean> {
    const entries = await this.#deps.journal.after(await shift.position)
    const last = entries.at(-1)
    if (!last || shift !== this.#shift) return false
    const channels = new Set(entries.map(({ channel }) => channel))
    const receivers = new Set([...channels].flatMap((name) => [...(this.#byChannel.get(name) ?? [])]))
    // Rights are read after the messages, so nothing that was sent after a right ended gets through.
    await this.#deps.endRefused([...receivers])
    for (const entry of entries) {
      const listeners = entry.body && this.#byChannel.get(entry.channel)
      if (!listeners) continue
      const frame = frameOf(entry)
      for (const stream of listeners) if (receivers.has(stream)) stream.send(frame)
    }
    shift.position = Promise.resolve(last.id)
    return entries.length === batchSize
  }

  #endAll(): void {
    for (const stream of [...this.#streams.keys()]) stream.end()
  }
}
