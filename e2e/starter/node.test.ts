// The starter on other versions of Node than the one that it brings.
import { delimiter, join } from 'node:path'
import { testClient } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { skipped } from '../../packages/lib/src/tooling/testing/programs.ts'
import { type Clone, cleanEnv, cloneStarter } from './clone.fixture.ts'
import { daemon, freePort, password } from './daemon.fixture.ts'
import { read } from './fork.fixture.ts'
import { howToGetConda, oldestNode } from './programs.fixture.ts'

const { TEST_OLDEST_NODE_BIN: oldest = '', TEST_TOO_OLD_NODE_BIN: tooOld = '' } = process.env

describe.runIf((oldest && tooOld) || skipped('Other versions of Node', 'Node 22 is missing', howToGetConda))(
  'a clone',
  () => {
    let clone: Clone
    let installed: string
    beforeAll(async () => {
      clone = await cloneStarter({ install: false })
      const env = { PATH: tooOld + delimiter + cleanEnv().PATH }
      const { stdout, stderr } = await clone.run(['pnpm', 'build'], { env })
      installed = stdout + stderr
    })
    afterAll(() => clone?.remove())

    test('installs without a warning on a machine whose Node is too old', async () => {
      expect(installed).toContain('Progress:')
      expect(installed).not.toMatch(/warn|✗/i)
      const { stdout } = await clone.run(['pnpm', 'exec', 'node', '--print', 'process.versions.node'])
      expect(read(clone, 'pnpm-workspace.yaml')).toContain(`nodeVersion: ${stdout}`)
    })

    test.each(['apps/web/bin/hagg.js', 'dist/hagg.js'])(
      '%s refuses a Node that SQLite would crash',
      async (entry) => {
        expect(await clone.attempt([join(tooOld, 'node'), entry, 'user', 'list'])).toMatchObject({
          code: 1,
          stderr: expect.stringMatching(`^error: Node 22.13.* ${oldestNode} `),
        })
      },
    )

    test('the lib alone refuses it too, when it opens SQLite', async () => {
      const script = `import('@hagg/lib/db').then((db) => db.openDatabase('sqlite:sample.db'))`
      expect(await clone.attempt([join(tooOld, 'node'), '--import', 'tsx', '--eval', script])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('lacks Node-API 10, which SQLite needs'),
      })
    })

    test('its build serves on the oldest Node that the README names', async () => {
      const node = join(oldest, 'node')
      expect(read(clone, 'README.md')).toContain(`Node ${oldestNode} `)
      expect((await clone.run([node, '--version'])).stdout).toContain(`v${oldestNode}.`)

      const create = ['user', 'create', 'sample', '--role', 'admin', '--password-stdin']
      await clone.run([node, 'dist/hagg.js', ...create], { input: password })
      const env = { SERVER_PORT: String(await freePort()) }
      const isUp = (output: string) => output.includes('is running at')
      await daemon([node, 'dist/hagg.js', 'serve'], { cwd: clone.path, env, isUp })
      const admin = testClient(`http://127.0.0.1:${env.SERVER_PORT}`)
      await admin.post('/login', { username: 'sample', password })
      expect(await admin.get('/users')).toMatchObject({
        status: 200,
        text: expect.stringContaining('sample'),
      })
    })
  },
)
