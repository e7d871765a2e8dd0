import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { writeBuild } from './write.ts'

function dist() {
  const folder = mkdtempSync(join(tmpdir(), 'dist '))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const at = (path: string) => join(folder, path)
  const build = (files: Record<string, string>) =>
    writeBuild(folder, new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])), [
      'policy.csv',
    ])
  return { at, build, read: (path: string) => readFileSync(at(path), 'utf8') }
}

test('a rebuild removes its own old files and nothing else', () => {
  const { at, build, read } = dist()
  build({ 'old/a.js': 'a', 'static/a.css': 'a' })
  mkdirSync(at('data'))
  const theirs = ['.env', 'data/app.db', 'static/logo.png']
  for (const path of theirs) writeFileSync(at(path), 'mine')
  expect(build({ 'static/b.css': 'b' }).foreign.sort()).toEqual(['.env', 'data'])
  expect(theirs.map(read)).toEqual(['mine', 'mine', 'mine'])
  expect(['old', 'static/a.css'].filter((path) => existsSync(at(path)))).toEqual([])
})

test('the policy follows the project until it is edited in the build', () => {
  const { at, build, read } = dist()
  build({ 'policy.csv': '1' })
  expect(build({ 'policy.csv': '2' }).kept).toEqual([])
  writeFileSync(at('policy.csv'), 'edited')
  for (const version of ['3', '4']) {
    expect(build({ 'policy.csv': version }).kept).toEqual(['policy.csv'])
    expect([read('policy.csv'), read('policy.csv.new')]).toEqual(['edited', version])
  }
})

test('a folder with files of the same names is refused, unchanged', () => {
  const { at, build, read } = dist()
  writeFileSync(at('package.json'), 'mine')
  expect(() => build({ 'hagg.js': '', 'package.json': '{}' })).toThrow('not from an earlier build')
  expect([read('package.json'), existsSync(at('hagg.js'))]).toEqual(['mine', false])
})
