import { expect, test } from 'vitest'
import { field } from '../index.ts'
import { bindJson } from './strict.ts'

test.each([[[]], [[['state', null]]]])(
  'a program that gives no choice is told the choices: %j',
  async (entries) => {
    const root = field.group({ state: field.select({ choices: ['open', 'closed'], required: true }) })
    await expect(bindJson(root, new Map(entries))).rejects.toMatchObject({
      status: 422,
      fields: { state: ['Send one of "open", "closed".'] },
    })
  },
)
