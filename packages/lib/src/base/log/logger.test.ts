import { setImmediate as nextTurn } from 'node:timers/promises'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { createLogger, type LoggerOptions } from './index.ts'

async function writes(options: LoggerOptions, use): Promise<string[]> {
  const written: string[] = []
  use(createLogger({ ...options, output: { ...options.output, write: (text) => written.push(text) } }))
  await nextTurn()
  return written
}

const steering = fc.constantFrom('\n', '\r', '\x1b[2J', '\x9b', '\x07', '\u202e', '\u2028', '"', '\\', 'ë')
const anyText = fc.string({ unit: fc.oneof(steering, fc.string({ unit: 'binary', maxLength: 1 })) })

test.each(['json', 'readable'])('any text stays on one harmless line in the %s format', async (format) => {
  const property = fc.asyncProperty(anyText, async (text) => {
    const [line] = await writes({ format }, (log) => log.info({ text, nested: { text } }, `said ${text}`))
    expect(line).toMatch(/^[^\p{Cc}\u2028\u202e]+\n$/u)
    if (format === 'json') expect(JSON.parse(line)).toMatchObject({ level: 'info', text })
  })
  await fc.assert(property, { seed: 1 })
})

test('the lines of one turn are one write, without those below the level', async () => {
  const written = await writes({ level: 'warn' }, (log) => {
    for (const level of ['info', 'warn', 'error']) log[level](level)
  })
  expect(written).toHaveLength(1)
  expect(
    written[0]
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toEqual(['warn', 'error'])
})

test("a terminal gets readable lines, where an error's text cannot pass for an entry", async () => {
  const err = new Error('bad\n12:00:00 info forged', { cause: new Error('the root') })
  const [text] = await writes({ output: { isTTY: true } }, (log) => log.error({ err }, 'failed'))
  const [first, ...rest] = text.trimEnd().split('\n')
  expect(first).toMatch(/error.* failed$/)
  expect(rest.filter((line) => !line.startsWith('    '))).toEqual([])
  expect(text).toContain('the root')
})

test('SQL and a hint stand unquoted below their line, and cannot pass for an entry either', async () => {
  const property = fc.asyncProperty(anyText, async (text) => {
    const fields = { sql: `select "a"${text}`, hint: text }
    const [written] = await writes({ format: 'readable' }, (log) => log.info(fields, 'ran'))
    expect(written).toMatch(/^\S+ info {2}ran\n {4}select "a"[^\p{Cc}]*(\n {4}[^\p{Cc}]*)+\n$/u)
  })
  await fc.assert(property, { seed: 1 })
})

test('something thrown that is no Error is still shown', async () => {
  const [text] = await writes({ format: 'readable' }, (log) => log.error({ err: 'just text' }, 'failed'))
  expect(text).toContain('just text')
})
