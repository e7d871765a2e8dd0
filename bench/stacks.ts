import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { builtEntry, pnpm } from './harness/project.ts'

const peers = join(import.meta.dirname, 'peers')

/** Each server that is measured, with what Node is run with. */
export const stacks = {
  hagg: { title: 'this app', args: [builtEntry, 'serve'] },
  fastify: { title: 'Fastify', args: [join(peers, 'fastify/server.js')] },
  express: { title: 'Express', args: [join(peers, 'express/server.js')] },
  hono: { title: 'plain Hono', args: [join(peers, 'dist/hono.js')] },
  bare: { title: 'bare `node:http`', args: [join(peers, 'bare/server.js')] },
}

export type Stack = keyof typeof stacks

/** Installs the peers' packages from their own lockfile, and compiles the one peer that is written in JSX. */
export function installPeers(): void {
  pnpm(['install', '--frozen-lockfile'], peers)
  buildSync({
    entryPoints: [join(peers, 'hono/server.jsx')],
    outfile: join(peers, 'dist/hono.js'),
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx', jsxImportSource: 'hono/jsx' } },
  })
}
