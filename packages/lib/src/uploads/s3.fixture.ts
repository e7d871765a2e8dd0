import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import type { S3Options } from './s3-client.ts'

const program = `
  const S3rver = require(process.argv[1])
  const options = { address: '127.0.0.1', port: 0, silent: true, directory: process.argv[2] }
  new S3rver({ ...options, configureBuckets: [{ name: 'files' }] }).run().then(({ port }) => process.send(port))
  process.on('disconnect', () => process.exit())
`

/** s3rver in a process of its own. It checks the key's id and the form of a signature, but not its value. */
export async function startS3(folder: string): Promise<S3Options & { stop(): Promise<unknown> }> {
  const s3rver = createRequire(import.meta.url).resolve('s3rver')
  const child = spawn(process.execPath, ['-e', program, s3rver, folder], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  const [port] = await once(child, 'message')
  const keys = { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER', region: 'us-east-1' }
  return {
    url: `http://127.0.0.1:${port}/files`,
    ...keys,
    stop: async () => child.kill() && once(child, 'close'),
  }
}
