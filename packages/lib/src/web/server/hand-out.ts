import type { ChildProcess } from 'node:child_process'
import { createServer, type Socket } from 'node:net'
import { type Address, bind } from './bind.ts'
import { acceptWaiting } from './connections.ts'

/** Where a server from `receive` gets its connections. */
export type Source = (take: (socket: Socket) => void) => void

/** For a worker: the connections that `sharePort` sends it. */
export const fromParent: Source = (take) =>
  void process.on('message', (message, socket: Socket) => message === 'connection' && take(socket))

/** A port whose connections are served by other processes, each with a server from `receive`. */
export interface SharedPort {
  readonly port: number | undefined
  /** If it dies before it has taken a connection that was sent to it, another gets that. */
  add(worker: ChildProcess): void
  remove(worker: ChildProcess): void
  /** Gives all connections to `take` in this process, until it is called without one. */
  divert(take?: (socket: Socket) => void): void
  /** Listens there instead, and keeps the connections that wait. If that is refused, it stays where it was. */
  moveTo(address: Address): Promise<void>
  /** Closes the connections that wait, if there is no worker to wait for. */
  turnAway(): void
  /** Takes no new connections, and hands out those that wait, but for `deadline` milliseconds at most. */
  close(deadline: number): Promise<void>
}

/**
 * Gives each connection to the next worker in turn. A worker gets no more until it has taken the last, so
 * one that is stuck is passed over. While there is no worker, connections wait.
 */
export async function sharePort(address: Address): Promise<SharedPort> {
  const waiting: Socket[] = []
  const workers = new Set<ChildProcess>()
  const underWay = new Map<ChildProcess, Socket>()
  let onEmpty = (): void => {}
  let diverted: ((socket: Socket) => void) | undefined

  function handOut(): void {
    if (diverted) for (const socket of waiting.splice(0)) diverted(socket.resume())
    for (const worker of [...workers]) {
      const socket = !underWay.has(worker) && waiting.shift()
      if (!socket) continue
      // To the end of the line.
      workers.delete(worker)
      workers.add(worker)
      send(worker, socket)
    }
    if (waiting.length === 0 || workers.size === 0) onEmpty()
  }

  function send(worker: ChildProcess, socket: Socket): void {
    underWay.set(worker, socket)
    let unsent: Error | null = null
    worker.send('connection', socket, { keepOpen: true }, (error) => (unsent = error))
    // Node holds a message back until the worker has confirmed the socket before it, of which it has read nothing yet.
    worker.send('', () => {
      if (unsent || !underWay.delete(worker)) return
      socket.destroy()
      handOut()
    })
  }

  function add(worker: ChildProcess): void {
    workers.add(worker)
    worker.once('exit', () => {
      const socket = underWay.get(worker)
      if (socket) waiting.unshift(socket)
      underWay.delete(worker)
      workers.delete(worker)
      handOut()
    })
    handOut()
  }

  function dropWaiting(): void {
    for (const socket of waiting.splice(0)) socket.destroy()
  }

  const server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
    waiting.push(socket)
    handOut()
  })

  let held = { ...address, port: await bind(server, address) }

  return {
    get port() {
      return held.port
    },
    add,
    remove: (worker) => void workers.delete(worker),
    divert(take) {
      diverted = take
      handOut()
    },
    async moveTo(next) {
      // The old one goes first, since the two may overlap, as 127.0.0.1 and 0.0.0.0 do.
      await acceptWaiting(server)
      server.close()
      try {
        held = { ...next, port: await bind(server, next) }
      } catch (error) {
        await bind(server, held)
        throw error
      }
    },
    turnAway() {
      if (workers.size === 0) dropWaiting()
    },
    async close(deadline) {
      await acceptWaiting(server)
      server.close()
      await new Promise<void>((resolve) => {
        onEmpty = resolve
        setTimeout(resolve, deadline).unref()
        handOut()
      })
      dropWaiting()
    },
  }
}
