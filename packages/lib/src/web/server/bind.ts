import { once } from 'node:events'
import { chmod, lstat, unlink } from 'node:fs/promises'
import { connect, type Server } from 'node:net'
import { UserError } from '../../base/errors.ts'
import { writePidFile } from './pid-file.ts'

export interface Address {
  host?: string
  port?: number
  /** The path of a Unix socket, in place of host and port. Its owner and group may connect. */
  socket?: string | undefined
  /** Holds the id of this process from when it listens until it exits. */
  pidFile?: string | undefined
}

const causes: Record<string, string> = {
  EADDRINUSE: 'it is already in use. Stop the other program, or choose another.',
  EACCES:
    'permission was denied. A port below 1024 needs privileges, and a socket a folder that exists and is writable.',
  EADDRNOTAVAIL: 'this machine has no such address.',
  ENOTFOUND: 'that host name is unknown.',
  EAI_AGAIN: 'that host name could not be looked up.',
  ENOENT: 'its folder does not exist.',
  EINVAL: 'the address is not valid. The path of a socket can have about 100 characters.',
}

/** Listens, writes the PID file, and gives the port. */
export async function bind(server: Server, address: Address): Promise<number | undefined> {
  await take(server, address)
  try {
    if (address.pidFile) writePidFile(address.pidFile)
  } catch (error) {
    server.close()
    throw error
  }
  const bound = server.address()
  return typeof bound === 'object' ? bound?.port : undefined
}

async function take(server: Server, { host = '127.0.0.1', port = 0, socket }: Address): Promise<void> {
  try {
    if (socket) await removeStale(socket)
    await once(server.listen(socket ? { path: socket } : { host, port, backlog: 4096 }), 'listening')
    if (socket && process.platform !== 'win32') await chmod(socket, 0o660)
  } catch (error) {
    const cause = error instanceof Error && 'code' in error && causes[String(error.code)]
    if (!cause) throw error
    throw new UserError(`Cannot listen on ${socket ?? `port ${port} of ${host}`}: ${cause}`)
  }
}

/** A killed server leaves its socket file behind. Any other file, and a socket in use, must stay. */
async function removeStale(path: string): Promise<void> {
  const stats = await lstat(path).catch(() => undefined)
  if (!stats) return
  if (!stats.isSocket()) throw new UserError(`Cannot listen on ${path}: a file of that name exists.`)
  const probe = connect(path)
  const stale = await once(probe, 'connect').then(
    () => false,
    (error) => error.code === 'ECONNREFUSED',
  )
  probe.destroy()
  if (stale) await unlink(path)
}
