// The limit: Node sending the app's finished bytes, with no work behind them.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { zstdCompressSync } from 'node:zlib'
import { dataDir, port } from '../shared/site.js'

const texts = JSON.parse(readFileSync(join(dataDir, 'bodies.json'), 'utf8'))
const bodies = new Map(
  Object.entries(texts).map(([url, body]) => [url, [Buffer.from(body), zstdCompressSync(body)]]),
)

createServer((request, response) => {
  if (request.method === 'POST') {
    request.resume().on('end', () => response.writeHead(303, { location: '/notes' }).end())
    return
  }
  const packed = request.headers['accept-encoding']?.includes('zstd')
  const body = bodies.get(request.url)?.[packed ? 1 : 0] ?? ''
  if (packed) response.setHeader('content-encoding', 'zstd')
  response.writeHead(body ? 200 : 404, { 'content-length': body.length }).end(body)
}).listen(port, '127.0.0.1')
