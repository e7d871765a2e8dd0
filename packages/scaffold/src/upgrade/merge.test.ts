// Small repositories, in which a commit of the starter stands for the pristine fork.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { gitIn } from '../git.ts'
import { originOfClone, originText, readOrigin } from '../origin.ts'
import { findBase, findPackagesBase } from './base.ts'
import { apply, openFork, presentTree } from './fork.ts'
import { merge } from './merge.ts'
import { withStarter } from './starter.ts'

const long = (name) => Array.from({ length: 12 }, (_, at) => `${name} ${at}\n`).join('')
const first = {
  'package.json': '{\n  "devDependencies": {\n    "unused": "1",\n    "used": "1"\n  }\n}\n',
  'apps/web/package.json': '{}\n',
  'packages/lib/package.json': '{}\n',
  'packages/lib/old.ts': long('lib'),
  'packages/scaffold/index.ts': '',
  'pnpm-lock.yaml': '',
  'page.ts': long('page'),
  'gone.ts': long('gone'),
  'deploy/unit': long('unit'),
}

function repository(files, inside = '') {
  const top = mkdtempSync(join(tmpdir(), 'hagg merge '))
  onTestFinished(() => rmSync(top, { recursive: true }))
  gitIn(top).text(['init', '--quiet'])
  const root = join(top, inside)
  const git = gitIn(root)
  function write(files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      if (text === null) rmSync(join(root, path))
      else writeFileSync(join(root, path), text)
    }
  }
  function commit(files) {
    write(files)
    git.text(['add', '--all', ':/'])
    const settings = ['user.name=Sample', 'user.email=sample@example.org', 'commit.gpgsign=false']
    git.text([...settings.flatMap((one) => ['-c', one]), 'commit', '--quiet', '--no-verify', '-m', top])
    return git.text(['rev-parse', 'HEAD'])
  }
  const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : null)
  return { ...git, root, write, commit, read, start: commit(files) }
}

function upgrade(fork, upstream) {
  const git = openFork(fork.root)
  return withStarter(git, upstream.root, async (starter) => {
    const present = presentTree(git, starter)
    const merged = merge(starter, {
      base: upstream.start,
      ours: git.text(['rev-parse', 'HEAD:./']),
      theirs: 'HEAD',
    })
    apply(git, starter, present, merged.checkout.text(['write-tree']), merged)
    return merged
  })
}

test.each(['', 'services/crm'])(
  'in the folder %j of its repository, a fork is merged and can be reset',
  async (inside) => {
    const [upstream, fork] = [repository(first), repository(first, inside)]
    const odd = 'static/ü "[a]" *.png'
    upstream.commit({
      'package.json': '{}\n',
      'packages/lib/old.ts': null,
      'packages/lib/layer/new.ts': `${long('lib')}theirs\n`,
      'page.ts': long('page').replace('page 5', 'theirs'),
      'gone.ts': `${long('gone')}theirs\n`,
      'deploy/more': 'new\n',
      [odd]: '\0\x01\r\n',
    })
    fork.commit({
      'packages/lib/old.ts': `ours\n${long('lib')}`,
      'page.ts': long('page').replace('page 5', 'ours'),
      'own.ts': "import 'used/part'\n",
      'gone.ts': null,
      'deploy/unit': null,
    })

    const { conflicts, skipped } = await upgrade(fork, upstream)
    expect([[...conflicts.keys()], skipped]).toEqual([['page.ts'], ['deploy/more', 'gone.ts']])
    expect(['packages/lib/layer/new.ts', odd, 'gone.ts', 'deploy/more'].map(fork.read)).toEqual([
      `ours\n${long('lib')}theirs\n`,
      '\0\x01\r\n',
      null,
      null,
    ])
    expect(JSON.parse(fork.read('package.json'))).toEqual({ devDependencies: { used: '1' } })
    expect(fork.read('page.ts')).toContain('<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> starter\n')
    fork.text(['checkout', '--theirs', 'page.ts'])
    expect(fork.read('page.ts')).toBe(upstream.read('page.ts'))

    fork.text(['reset', '--quiet', '--hard'])
    expect(fork.text(['status', '--porcelain'])).toBe('')
  },
)

test('a file that the fork has changed and the starter has deleted stays, as a conflict', async () => {
  const [upstream, fork] = [repository(first), repository(first)]
  upstream.commit({ 'gone.ts': null })
  fork.commit({ 'gone.ts': 'ours\n' })
  await upgrade(fork, upstream)
  expect([fork.text(['status', '--porcelain']), fork.read('gone.ts')]).toEqual(['UD gone.ts', 'ours\n'])
})

test("a file that both have added is a conflict, unless the fork's is an earlier one of the starter", async () => {
  const [upstream, fork] = [repository(first), repository(first)]
  upstream.commit({ 'docs/early.md': 'one\n' })
  upstream.commit({ 'docs/early.md': 'two\n', 'docs/both.md': 'theirs\n' })
  fork.commit({ 'docs/early.md': 'one\n', 'docs/both.md': 'ours\n' })
  await upgrade(fork, upstream)
  expect(fork.list(['status', '--porcelain'])).toEqual(['AA docs/both.md', 'M  docs/early.md'])
  expect(fork.read('docs/both.md')).toBe('<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> starter\n')
})

test('a file that git ignores is not overwritten, and nothing else changes then', async () => {
  const [upstream, fork] = [repository(first), repository(first)]
  upstream.commit({ 'page.ts': 'theirs\n', 'notes.txt': 'theirs\n' })
  fork.commit({ '.gitignore': 'notes.txt\n', 'notes.txt': 'ours\n' })
  await expect(upgrade(fork, upstream)).rejects.toThrow('notes.txt: already exists')
  expect([fork.text(['status', '--porcelain']), fork.read('notes.txt')]).toEqual(['', 'ours\n'])
})

test("an uncommitted lib of the starter's may be there, and the committed patch under it is kept", async () => {
  const [upstream, fork] = [repository(first), repository(first)]
  const taken = { 'packages/lib/old.ts': `${long('lib')}theirs\n` }
  upstream.commit(taken)
  fork.commit({ 'packages/lib/old.ts': `ours\n${long('lib')}` })
  fork.write({ ...taken, 'packages/lib/own.ts': '' })
  await expect(upgrade(fork, upstream)).rejects.toThrow('uncommitted changes')
  fork.write({ 'packages/lib/own.ts': null })
  await upgrade(fork, upstream)
  expect(fork.read('packages/lib/old.ts')).toBe(`ours\n${long('lib')}theirs\n`)
})

test('without a shared commit, the base is found by the first files, and that of the lib by its own', async () => {
  const upstream = repository(first)
  const began = { 'page.ts': 'second\n' }
  const later = { 'packages/lib/old.ts': 'third\n' }
  const [second, third] = [began, later, { 'packages/lib/old.ts': 'fourth\n' }].map(upstream.commit)
  const fork = repository({ ...first, ...began, 'own.ts': '' })
  fork.commit(later)
  fork.commit({ 'packages/lib/patch.ts': '' })
  await withStarter(fork, upstream.root, async (starter) => {
    // `init` knows no better than the fork's own first commit.
    for (const recorded of [undefined, fork.start])
      expect(await findBase(fork, starter, { recorded })).toBe(second)
    expect(await findBase(fork, starter, { recorded: third })).toBe(third)
    expect(findPackagesBase(fork, starter, fork.text(['rev-parse', 'HEAD:./']), second)).toBe(third)
  })
})

test('where nothing shows the base, it asks', async () => {
  const [upstream, fork] = [repository(first), repository({ ...first, 'packages/lib/old.ts': 'patched\n' })]
  upstream.text(['tag', 'v1'])
  await withStarter(fork, upstream.root, async (starter) => {
    await expect(findBase(fork, starter, {})).rejects.toThrow('--base <ref>')
    await expect(findBase(fork, starter, { recorded: 'abc1234' })).rejects.toThrow('has no commit "abc1234"')
    await expect(findBase(fork, starter, { given: '--all' })).rejects.toThrow('no commit or tag "--all"')
    expect(await findBase(fork, starter, { given: 'v1' })).toBe(upstream.start)
  })
})

test.each([
  ['https://name:secret@example.com/hagg.git', 'https://example.com/hagg.git'],
  ['https://secret@example.com/a@b.git', 'https://example.com/a@b.git'],
  ['ssh://git:secret@example.com/hagg.git', 'ssh://git@example.com/hagg.git'],
  ['git@example.com:team/hagg.git', 'git@example.com:team/hagg.git'],
])('the remote %s is recorded as %s', (url, from) => {
  const fork = repository(first)
  fork.text(['remote', 'add', 'origin', 'https://example.com/ours.git'])
  fork.text(['remote', 'add', 'upstream', url])
  expect(JSON.parse(originText(originOfClone(fork.root)))).toEqual({ from, commit: fork.start })
})

test.each(['{', '[]', 'null', '{ "commit": 5 }', '{ "unfinished": true }'])(
  'a hagg.json of %s is refused by name',
  (text) => {
    expect(() => readOrigin(repository({ 'hagg.json': text }).root)).toThrow('hagg.json')
  },
)
