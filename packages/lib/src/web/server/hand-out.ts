import type { ChildProcess } from 'node:child_process'
import { createServer, type Socket } from 'node:net'
import { type Address, bind } from './bind.ts'
import { acceptWaiting } from './connections.ts'

/** A port whose connections are served by other processes, each with a server from `receive`. */
export interface SharedPort {
  port: number | undefined
  /** If it dies before it has taken a connection that was sent to it, another gets that. */
  add(worker: ChildProcess): void
  remove(worker: ChildProcess): void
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

  function handOut(): void {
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

  return {
    port: await bind(server, address),
    add,
    remove: (worker) => void workers.delete(worker),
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
