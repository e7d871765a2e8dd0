import { mkdtempSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { openHistory } from './history.ts'

function newFile(): string {
  const folder = mkdtempSync(join(tmpdir(), 'history-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, 'history')
}

test('it becomes private, keeps no line with a secret, and does not grow for ever', () => {
  const file = newFile()
  writeFileSync(file, 'old\n'.repeat(2500), { mode: 0o644 })
  {
    using history = openHistory(file)
    for (const line of ['1 + 1', ' 2 + 2', "hashPassword('x')", "f('postgres://a:b@host')", '', '3 + 3'])
      history.add(line)
  }
  using history = openHistory(file)
  expect(history.lines.slice(0, 3)).toEqual(['3 + 3', '1 + 1', 'old'])
  expect(readFileSync(file, 'utf8').split('\n')).toHaveLength(1003)
  expect(statSync(file).mode & 0o777).toBe(0o600)
})

test('it follows no link', () => {
  const [file, other] = [newFile(), newFile()]
  writeFileSync(other, 'theirs\n')
  symlinkSync(other, file)
  using history = openHistory(file)
  history.add('1 + 1')
  expect([history.lines, readFileSync(other, 'utf8')]).toEqual([[], 'theirs\n'])
})
