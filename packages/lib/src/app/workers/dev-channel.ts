import type { EventEmitter } from 'node:events'
import type { Address } from '../../web/server/bind.ts'

/** Set in the environment of a run of the server under `pnpm dev`. */
export const runMark = 'HAGG_DEV_RUN'
export const isDevRun: boolean = runMark in process.env && process.send !== undefined

// The programs that this one starts are no runs.
delete process.env[runMark]

/** What the supervisor and a run tell each other, in this order. */
interface Messages {
  /** To a run that waits with the lib loaded. */
  start: null
  listen: Address
  place: { port?: number | undefined; refusal?: string }
  serving: null
  /** At any time: the last type check, as JSON for the browser. */
  types: string
  stop: null
}

type Peer = EventEmitter & { send?(message: object, sent: () => void): unknown }

/** A peer that has ended is told nothing. */
export function tell<Kind extends keyof Messages>(peer: Peer, kind: Kind, value: Messages[Kind]): void {
  peer.send?.({ dev: kind, value }, () => {})
}

export function hear<Kind extends keyof Messages>(
  peer: Peer,
  kind: Kind,
  listener: (value: Messages[Kind]) => void,
): void {
  peer.on('message', (message) => message?.dev === kind && listener(message.value))
}

export function heard<Kind extends keyof Messages>(peer: Peer, kind: Kind): Promise<Messages[Kind]> {
  return new Promise((resolve) => hear(peer, kind, resolve))
}
