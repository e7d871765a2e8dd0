import { Readable, Writable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { afterEach, expect, test, vi } from 'vitest'
import { printRows, printStream, printValues, readPasswordFromStdin, say, streamRows } from './index.ts'

afterEach(() => vi.restoreAllMocks())

function printed(stream: 'stdout' | 'stderr', print: () => void): string {
  const write = vi.spyOn(process[stream], 'write').mockClear().mockReturnValue(true)
  print()
  return write.mock.calls.map(([text]) => text).join('')
}

test("a user's text cannot steer the terminal or forge a line", () => {
  const name = 'a\x1b]0;title\x07\nb\x9b2J\u202e'
  const shown = String.raw`a\u{1b}]0;title\u{7}\u{a}b\u{9b}2J\u{202e}`
  expect(printed('stderr', () => say(name))).toBe(`${shown}\n`)
  expect(printed('stdout', () => printRows([{ name: [name] }]))).toContain(`\n${shown}\n`)
  expect(printed('stdout', () => printValues({ name }))).toBe(`NAME  ${shown}\n`)
  const json = printed('stdout', () => printRows([{ name }], { json: true }))
  expect(json).toMatch(/^[ -~\n]+$/)
  expect(JSON.parse(json)).toEqual([{ name }])
})

test('columns line up with wide and combining characters', () => {
  const rows = [
    { name: '日本語', ok: true },
    { name: 'Zoe\u0308', ok: null },
  ]
  expect(
    printed('stdout', () => printRows(rows))
      .split('\n')
      .slice(1),
  ).toEqual(['日本語  yes', 'Zoe\u0308     -', ''])
})

test('no rows are an empty array as JSON, and otherwise only a message', () => {
  expect(printed('stdout', () => printRows([], { json: true }))).toBe('[]\n')
  expect(printed('stderr', () => printRows([], { empty: 'None.' }))).toBe('None.\n')
})

test.each(
  [0, 1, 1500].flatMap((length) => [
    [length, false],
    [length, true],
  ]),
)('%i rows are streamed as they would be printed, with json %s', async (length, json) => {
  const rowOf = (n: number) => ({
    n,
    name: `日\u202e${'a'.repeat(n / 50)}`,
    at: new Date(n),
    roles: n % 2 ? ['a'] : [],
  })
  const numbers = Array.from({ length }, (_, n) => n)
  vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  const expected = printed('stdout', () => printRows(numbers.map(rowOf), { json }))
  const write = vi.spyOn(process.stdout, 'write').mockClear()
  await streamRows(Readable.from(numbers), rowOf, { json })
  expect(write.mock.calls.map(([text]) => text).join('')).toBe(expected)
})

test('a stream waits for a slow reader, and ends quietly when that leaves', async () => {
  let [taken, answer] = [0, (_?: Error) => {}]
  function* endless() {
    for (;;) yield String(++taken)
  }
  const pipe = new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => (answer = done) })
  vi.spyOn(process, 'stdout', 'get').mockReturnValue(pipe)
  const printing = printStream(endless())
  await setImmediate()
  expect(taken).toBe(1)
  answer()
  await setImmediate()
  answer(Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }))
  await printing
  expect(taken).toBe(2)
})

const piped = (bytes: Buffer): Promise<string> => {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([bytes]))
  return readPasswordFromStdin()
}

test.each([
  ['no line end', Buffer.from(' päss ')],
  ['a BOM and CRLF', Buffer.from('\ufeff päss \r\n')],
  ['UTF-16', Buffer.from('\ufeff päss \r\n', 'utf16le')],
])('a piped password with %s reads as typed', async (_, bytes) => {
  expect(await piped(bytes)).toBe(' päss ')
})

test.each([
  [/more than one line/, Buffer.from('one\ntwo\n')],
  [/not UTF-8/, Buffer.from('päss', 'latin1')],
  [/too long/, Buffer.alloc(20_000, 'a')],
])('a piped password is refused as %s', async (message, bytes) => {
  await expect(piped(bytes)).rejects.toThrow(message)
})
