import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { UsageError } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { allOrNothing } from './edits.ts'
import { parseFields } from './feature/fields.ts'
import { withLine } from './feature/generate.ts'
import { namesFor } from './feature/names.ts'
import { withFeature, withoutOptional } from './feature-list.ts'
import { identityOf } from './init/identity.ts'
import { editTables } from './init/markdown.ts'
import { withoutUnused } from './init/minimal.ts'

test.each(['BlogPost', 'blog_posts', 'blog-post', 'Blog posts'])('%s is one and the same feature', (name) => {
  expect(namesFor(name)).toMatchObject({ folder: 'blog-posts', table: 'blog_posts', one: 'blogPost' })
})

test.each([
  ['person', { many: 'people', one: 'person', type: 'Person' }],
  ['APIKeys', { folder: 'api-keys', slug: 'api-key' }],
  ['statuses', { many: 'statuses', one: 'status' }],
  ['news', { many: 'news', one: 'row' }],
  ['classes', { one: 'row', slug: 'class' }],
  ['pages', { one: 'page', type: 'PageRow' }],
  ['links', { one: 'link' }],
  ['answers', { one: 'row' }],
  ['records', { form: 'recordRowForm' }],
  ['promises', { one: 'promise', type: 'PromiseRow' }],
])('%s gets names that code can use', (name, names) => {
  expect(namesFor(name)).toMatchObject(names)
})

test.each(['', '../up', '2fast', 'a--b', "it's", 'größe', 'paths', 'arguments', 'x'.repeat(31)])(
  'the feature name %j is refused',
  (name) => expect(() => namesFor(name)).toThrow(UsageError),
)

test('fields are read in each of their spellings', () => {
  expect(
    parseFields(['first_name', 'due:date?', 'n:INT:optional', 'author_id:ref:users?:cascade', 'by:creator']),
  ).toMatchObject([
    { key: 'firstName', label: 'First name', type: 'string', optional: false },
    { type: 'date', optional: true },
    { type: 'integer', optional: true },
    { key: 'authorId', label: 'Author', target: 'users', optional: true, cascade: true },
    { key: 'byId', type: 'ref', target: 'users', creator: true },
  ])
})

test.each([
  ['title:strng', 'Did you mean string?'],
  ['title:constructor', 'unknown type'],
  ['id:integer', 'every table gets'],
  ['created_at:datetime', 'every table gets'],
  ['dueAt due_at', 'clashes with the field "dueAt"'],
  ['author:ref:users author_name', 'clashes with'],
  ['author:ref', 'must name a table'],
  ['state:enum:a,a', 'different words'],
  ["state:enum:a,b'c", 'different words'],
  ['done:boolean?', 'cannot be optional'],
  ['title:string:cascade', 'only optional or unique'],
  ['done:boolean:unique', 'only optional.'],
  ['body:text:unique', 'only optional.'],
  ['tags:many', 'as in tags:many:tags'],
  ['rate:decimal:18', 'from 0 to 17 places'],
  ['scan:file scan_name', 'clashes with'],
  ['xmin:number', 'keeps for itself'],
  ['valueOf', 'keeps for itself'],
])('the fields %j are refused', (line, cause) => {
  expect(() => parseFields(line.split(' '))).toThrow(cause)
})

test('decimals, links and unique values are read, and the key of a parent is taken', () => {
  expect(
    parseFields(['a:decimal', 'b:decimal:4?:unique', 'c:decimal:optional', 'tags:many:tags']),
  ).toMatchObject([
    { places: 2, optional: false },
    { places: 4, optional: true, unique: true },
    { places: 2, optional: true },
    { key: 'tags', target: 'tags', optional: true },
  ])
  expect(() => parseFields(['post:ref:posts'], 'post:ref:posts:cascade')).toThrow(
    'the postId that --parent adds',
  )
})

test('whatever is typed, a field is refused or is safe to write as code', async () => {
  const parts = fc.constantFrom(
    'a',
    'B',
    '1',
    ':',
    '?',
    ',',
    '-',
    '_',
    ' ',
    "'",
    '`',
    '$',
    '\n',
    ':enum:',
    'x,y',
  )
  const property = fc.property(fc.array(parts, { maxLength: 6 }), (typed) => {
    try {
      const [{ key, label, values }] = parseFields([typed.join('')])
      return /^[a-z][a-zA-Z\d]*$/.test(key) && /^[\w -]+$/.test(label + values.join(''))
    } catch (error) {
      return error instanceof UsageError
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 2000 })
})

test('a project is named as it was typed', () => {
  expect(identityOf('acme-crm')).toEqual({ title: 'Acme Crm', slug: 'acme-crm', cookie: 'acme_crm_session' })
  expect(identityOf("Zoë's Straße")).toMatchObject({ title: "Zoë's Straße", slug: 'zoes-strasse' })
  for (const name of ['', '日本', 'a"b', 'a\nb', '-x', 'hagg'])
    expect(() => identityOf(name)).toThrow(UsageError)
})

test('a new feature is listed above the optional ones, and outlives them', () => {
  const line = (name: string) => `\n  (await import('./features/${name}/index.ts')).${name},`
  const list = withFeature(`[\n  home,\n\n  // Optional${line('mail')}\n]\n`, 'posts', 'posts')
  expect(withoutOptional(list)).toBe(`[\n  home,${line('posts')}\n\n  // Optional\n]\n`)
  expect(withFeature('all = [home, users]\n', 'posts', 'posts')).toBe(
    `all = [\n  home,\n  users,${line('posts')}\n]\n`,
  )
  expect(() => withoutOptional('[\n  // Optional\n  mine,\n]\n')).toThrow('"mine,"')
})

test('the policy keeps its comments as lines come and go', () => {
  const policy =
    '# Roles\np, root, *\np,admin,user:*\n\n# Readers\np, viewer, note:* # all\np, viewer, user:list'
  const added = withLine(policy, 'p, admin, post:*')
  expect(added).toContain('p,admin,user:*\np, admin, post:*\n\n# Readers')
  expect(withLine(added, 'p, admin, post:*')).toBe(added)
  expect(withoutUnused(added, ['user:list'])).toBe(
    '# Roles\np, root, *\np,admin,user:*\n\n# Readers\np, viewer, user:list\n',
  )
})

test('a table that loses rows is aligned again, and goes with its last', () => {
  const page = 'Top\n\n| A     | B |\n| ----- | - |\n| a\\|b | 1 |\n| longer | 2 |\n\nEnd\n'
  expect(editTables(page, (cells) => cells)).toBe(page)
  expect(editTables(page, (cells) => (cells[1] === '1' ? cells : undefined))).toBe(
    'Top\n\n| A    | B   |\n| ---- | --- |\n| a\\|b | 1   |\n\nEnd\n',
  )
  expect(editTables(page, () => undefined)).toBe('Top\n\nEnd\n')
})

test('edits keep line ends, and a failure takes them all back', async () => {
  const root = mkdtempSync(join(tmpdir(), 'edits '))
  onTestFinished(() => rmSync(root, { recursive: true }))
  mkdirSync(join(root, 'old'))
  writeFileSync(join(root, 'old/gone.txt'), 'gone')
  writeFileSync(join(root, 'kept.txt'), '\ufeffone\r\n', 'utf16le')
  const before = readFileSync(join(root, 'kept.txt'))

  const failing = allOrNothing(root, async (edits) => {
    edits.update('kept.txt', (text) => `${text}two\n`)
    expect(readFileSync(join(root, 'kept.txt'), 'utf8')).toBe('one\r\ntwo\r\n')
    edits.remove('old/gone.txt')
    edits.write('new/deep/file.txt', 'new')
    throw new UserError('No.')
  })
  await expect(failing).rejects.toThrow('No.\nNothing was changed.')
  expect(readdirSync(root, { recursive: true }).sort()).toEqual(['kept.txt', 'old', join('old', 'gone.txt')])
  expect(readFileSync(join(root, 'kept.txt'))).toEqual(before)
})
