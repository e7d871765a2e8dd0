import { writeFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { DENY_MODEL, filesOf } from '../../../fixtures/policy.ts'
import { checkPolicy, openPolicy, type PolicyUsers } from './index.ts'

const base = 'p, root, *\np, editor, page:*\n'

const usersWith = (grants: Record<string, string[]>): PolicyUsers => ({
  async find(login) {
    const username = login.toLowerCase().replace('@example.com', '')
    return grants[username] && { username, roles: grants[username] }
  },
  grantedRoles: async () => Object.values(grants).flat(),
})

async function warnings(lines: string, grants: Record<string, string[]>): Promise<string[]> {
  const findings = await checkPolicy({ ...filesOf(base + lines, DENY_MODEL), users: usersWith(grants) })
  return findings.map(({ line, message }) => `${line} ${message}`)
}

test.each([
  ['p, lynx, page:delete, deny', { lynx: ['editor'] }, [3]],
  ['p, lynx, page:delete, deny', { lynx: ['root'] }, [3]],
  ['p, Lynx, report:view', { lynx: [] }, [3]],
  ['p, lynx@example.com, report:view', { lynx: [] }, [3]],
  ['g, lynx, editor\np, lynx, report:view', { lynx: [] }, [3, 4]],
  ['p, user:lynx@example.com, page:delete, deny', { lynx: ['editor'] }, [3]],
  ['g, lynx@example.com, editor', { lynx: [] }, [3]],
])('%j with the users %j misses its user at the lines %j', async (text, grants, lines) => {
  expect(await warnings(text, grants)).toEqual(
    lines.map((line) => expect.stringMatching(new RegExp(`^${line} .*Write "user:lynx"`))),
  )
})

test.each([
  ['p, user:lynx, page:delete, deny', { lynx: ['editor'] }],
  ['p, intern, page:delete, deny', { lynx: ['editor'] }],
  ['g, lynx, editor\ng, user:later, editor', { lynx: [] }],
  ['p, role:editor, report:view', { editor: [] }],
  ['g, role:chief, editor', { editor: [] }],
  ['', { editor: ['editor'] }],
  ['', { editor: ['root'] }],
  ['', { editor: [], lynx: ['editor'] }],
])('%j with the users %j is as meant', async (text, grants) => {
  expect(await warnings(text, grants)).toEqual([])
})

test('a denial for no user, and a granted role without a line, are warned of', async () => {
  expect(await warnings('p, user:lnyx, page:delete, deny', { lynx: ['author'] })).toEqual([
    expect.stringContaining('3 no user is called "lnyx"'),
    expect.stringContaining('users hold the role "author"'),
  ])
})

test('a reload is compared too, and holds even when the users cannot be read', async () => {
  const files = filesOf(base)
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() }
  const policy = await openPolicy({ ...files, log })
  await policy.compareWith(usersWith({ lynx: [] }))
  writeFileSync(files.policy, `${base}p, lynx, report:view\n`)
  await policy.reload()
  expect(log.warn.mock.calls).toEqual([[expect.stringMatching(/line 3: .*"user:lynx"/)]])

  await policy.compareWith({ ...usersWith({}), grantedRoles: () => Promise.reject(new Error('It is down.')) })
  expect(await policy.reload()).toBe(true)
  expect(log.warn).toHaveBeenLastCalledWith(expect.stringContaining('It is down.'))
})
