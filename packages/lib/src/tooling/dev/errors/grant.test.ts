import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { DENY_MODEL, MODEL, open } from '../../../../fixtures/policy.ts'
import { grantOf } from './grant.ts'

const priority = DENY_MODEL.replace(/^e = .*/m, 'e = priority(p.eft) || deny')
const pick = <T>(...values: T[]) => fc.constantFrom(...values)

test('in any policy and model, the changes give the permission, and none of them is needless', async () => {
  const line = fc.oneof(
    fc.tuple(
      pick('p'),
      pick('a', 'b', 'c', 'user:Ada', 'team:a', 'team:b'),
      pick('*', 'note:*', 'note:edit', 'user:list'),
      pick('allow', 'deny'),
    ),
    pick(['g', 'role:a', 'b'], ['g', 'role:b', 'c'], ['g', 'user:ada', 'c'], ['g', 'team:a', 'team:b']),
  )
  const cases = fc.tuple(
    pick(MODEL, DENY_MODEL, priority),
    fc.array(line, { maxLength: 8, size: 'max' }),
    fc.subarray(['a', 'b', 'gone']),
    fc.boolean(),
  )
  let removals = 0
  await fc.assert(
    fc.asyncProperty(cases, async ([model, fields, roles, ofTeam]) => {
      const lines = [
        'p, other, other:thing',
        ...fields.map((one) => one.slice(0, model === MODEL ? 3 : 4).join(', ')),
      ]
      const subject = ofTeam ? { username: '', roles: ['team:a'] } : { username: 'ada', roles }
      const allows = async (changed: string[]) => {
        const policy = await open(changed.join('\n'), model)
        return (ofTeam ? policy.teams : policy).can(subject, 'note:edit')
      }
      const { add, remove } = grantOf(
        (await open(lines.join('\n'), model)).inForce(),
        subject,
        'note:edit',
        ofTeam,
      )
      const without = (gone: typeof remove) =>
        lines.filter((_, at) => !gone.some(({ line }) => line === at + 1))
      const added = add ? [add] : []
      removals += remove.length

      expect(await allows([...without(remove), ...added])).toBe(true)
      if (add) expect(await allows(without(remove))).toBe(false)
      for (const kept of remove) {
        expect(lines[kept.line - 1]).toBe(kept.text)
        expect(await allows([...without(remove.filter((one) => one !== kept)), ...added])).toBe(false)
      }
    }),
    { seed: 1, numRuns: 120 },
  )
  expect(removals).toBeGreaterThan(5)
})

test.each([
  ['ada', 'note edit'],
  ['ada', 'note:edit # x'],
  ['ada, *\np, user:eve', 'note:edit'],
])('no line is made up for %j and %j', async (username, permission) => {
  const loaded = (await open('p, admin, user:list')).inForce()
  expect(grantOf(loaded, { username, roles: [] }, permission, false)).toBeUndefined()
})
