// What the benchmark hands each peer: a port, a copy of the app's database, and the app's page frame.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const port = Number(process.env.SERVER_PORT)
export const dataDir = process.env.DATA_DIR
export const site = JSON.parse(readFileSync(join(dataDir, 'site.json'), 'utf8'))
export const secret = 'for a benchmark on loopback only'
export const sessionAge = 30 * 24 * 3600 * 1000
