import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { startPostgres } from './postgres.ts'
import { usualPlaces } from './postgres-programs.ts'

/** A run of its own, which asks for the program twice. */
function runNeeding(program: string, env = {}) {
  const script = `import { hasProgram, setup } from ${JSON.stringify(new URL('programs.ts', import.meta.url))}
    setup()
    for (const _ of [1, 2]) console.error(hasProgram('${program}', 'Samples', 'install it'))
    console.error('summary')`
  return spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    env: { PATH: process.env.PATH, NODE_NO_WARNINGS: '1', ...env },
    encoding: 'utf8',
  })
}

test('a run ends by naming what it skipped, once, and only then', () => {
  expect(runNeeding('node')).toMatchObject({ status: 0, stderr: 'true\ntrue\nsummary\n' })
  expect(runNeeding('no-such-program')).toMatchObject({
    status: 0,
    stderr:
      'false\nfalse\nsummary\n\nThese tests were skipped:\n' +
      '- Samples: no-such-program is not on the PATH. To get it: install it\n',
  })
})

test('with TEST_NO_SKIPS a missing program fails the run', () => {
  expect(runNeeding('no-such-program', { TEST_NO_SKIPS: '1' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('forbids skipping Samples'),
  })
})

test('a folder without PostgreSQL is named, and no other is used in its place', async () => {
  await expect(startPostgres({ bin: tmpdir() })).rejects.toThrow(`${tmpdir()} does not hold`)
})

test("PostgreSQL is looked for behind Homebrew's links, newest first, and in conda's environments", () => {
  const root = mkdtempSync(join(tmpdir(), 'places '))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const folder of ['opt', 'Cellar/bin', 'envs/db/bin'])
    mkdirSync(join(root, folder), { recursive: true })
  for (const version of [9, 18]) symlinkSync(join(root, 'Cellar'), join(root, `opt/postgresql@${version}`))
  const places = usualPlaces({ HOMEBREW_PREFIX: root, MAMBA_ROOT_PREFIX: root })
  expect(places.filter((place) => place.startsWith(root))).toEqual(
    ['opt/postgresql@18', 'opt/postgresql@9', '.', 'envs/db'].map((prefix) => join(root, prefix, 'bin')),
  )
})
