import { buffer } from 'node:stream/consumers'
import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readCsv, readCsvTable, writeCsv } from './index.ts'

const columns = ['username', 'name']
const read = (input: string | Uint8Array, more = {}) =>
  readCsv(Buffer.from(input), { columns, required: ['username'], name: 'in.csv', ...more })
const clean = 'username,name\nzoe,Zoë €\nbob,"Doe, Bob"\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.each<[string, string | Uint8Array]>([
  ['a byte-order mark', `\ufeff${clean}`],
  ['UTF-16', utf16(`\ufeff${clean}`)],
  ['big-endian UTF-16 without a mark', utf16(clean).swap16()],
  ['Windows-1252', Buffer.from(clean.replace('€', '\x80'), 'latin1')],
  ['semicolons and CRLF', 'username;name\r\nzoe;Zoë €\r\nbob;Doe, Bob'],
  ['tabs and CR', '\tusername\tname\r\tzoe\tZoë €\r\t"bob"\t"Doe, Bob"\r'],
  ['a sep= line', 'sep=~\nusername~name\nzoe~Zoë €\nbob~Doe, Bob'],
  ['headings in another case and order', '"NAME","User Name"\nZoë €,zoe\n"Doe, Bob",bob'],
  [
    'a title and empty rows',
    '"Users; all,\nUsername\n,,\nusername,name,\n\nzoe,Zoë €,\n , ,\nbob,"Doe, Bob",\n,,\n',
  ],
  ['a code fence around it', `\`\`\`csv\n${clean}\`\`\`\n`],
  ['its headings twice', 'username,name\nzoe,Zoë €\n\ufeff"User Name",NAME,\nbob,"Doe, Bob"'],
  [
    'its title twice',
    'sep=;\nAll users\nusername;name\nzoe;Zoë €\nsep=;\nAll users;\nusername;name\nbob;Doe, Bob',
  ],
  ['stray spaces', ' username , name\u00a0\n zoe\u00a0, Zoë € \nbob , " Doe, Bob " \n'],
])('a file with %s reads like a clean one', async (_, input) => {
  const { rows, errors } = await read(input)
  expect(errors).toEqual([])
  expect(rows.map(({ values }) => values)).toEqual([
    { username: 'zoe', name: 'Zoë €' },
    { username: 'bob', name: 'Doe, Bob' },
  ])
})

test('rows and errors carry the line on which they begin', async () => {
  const { rows, errors } = await read('Title\n\nusername,name\r\na,"1\r\n2"\n\nb,Doe, Bob\n,\nc,5" disk\nd')
  expect(rows.map(({ line, values }) => [line, values.name])).toEqual([
    [4, '1\n2'],
    [9, '5" disk'],
    [10, ''],
  ])
  expect(errors).toEqual([
    { line: 7, message: expect.stringContaining('"Bob" is in a column without a heading') },
  ])
})

test('a guessed encoding and an ignored column are warnings', async () => {
  const file = await read(Buffer.from('username,nmae\nzoe,Zo\xeb', 'latin1'))
  expect(file.columns).toEqual(['username'])
  expect(file.warnings.map(({ message }) => message).join()).toMatch(/Windows-1252.*"nmae" is ignored/)
})

test.each([
  ['', 'in.csv: it is empty. Begin it with the line: username,name'],
  ['zoe,Zoë', 'no line near the top names the columns'],
  ['usernme,name', 'line 1 has no column "username". Is it "usernme"?'],
  ['username,name,Name', 'the column "name" twice'],
  ['username,name\na,b\n\nc,"open\nd,e\n', 'line 4 has a cell that begins with a quote'],
  ['username,name\nc,"open\nd,"e"\n', 'line 2 has a cell that begins with a quote'],
  ['username,name\na,b\nname,username\nc,d', 'line 3 has other headings than line 1'],
  ['PK\x03\x04', 'a workbook'],
])('%j is refused with its cause', async (input, message) => {
  await expect(read(input)).rejects.toThrow(message)
})

test('a missing file and one past a limit are refused', async () => {
  await expect(readCsv('missing.csv', { columns })).rejects.toThrow('missing.csv: there is no such file')
  await expect(read(Buffer.alloc(2 ** 20 + 1), { maxMegabytes: 1 })).rejects.toThrow('larger than 1 MB')
  await expect(read(clean, { maxRows: 1 })).rejects.toThrow('more than 1 rows')
  expect((await read(clean, { maxRows: 2 })).rows).toHaveLength(2)
})

test('a stream is read no further than the limit', async () => {
  let megabytes = 0
  async function* endless() {
    for (; ; megabytes++) yield Buffer.alloc(2 ** 20, 'a')
  }
  await expect(readCsv(endless(), { columns, maxMegabytes: 2 })).rejects.toThrow('larger than 2 MB')
  expect(megabytes).toBe(2)
})

test('a table keeps its own headings, and tells of rows that have slipped or repeat them', async () => {
  const score = (cells: string[]) => cells.filter((cell) => cell.startsWith('#')).length
  const table = await readCsvTable(Buffer.from('Title\n#a;#b\n1;2\n#a;#b\n3;4;5'), {
    exampleHeader: columns,
    score,
  })
  const rows = await Array.fromAsync(table.rows)
  expect({ ...table, rows }).toEqual({
    header: { line: 2, cells: ['#a', '#b'] },
    delimiter: ';',
    rows: [
      { line: 3, cells: ['1', '2'] },
      { line: 5, cells: ['3', '4', '5'], stray: '5' },
    ],
    repeats: [4],
  })
})

test('a file reads the same wherever its pieces are cut', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'",\n aë€🎉'), maxLength: 9 }).map((text) => `<${text}>`)
  const encode = fc.constantFrom(Buffer.from, (text: string) => utf16(`\ufeff${text}`))
  // The rows of interest come to lie around byte 65,536, or 131,072 in UTF-16.
  const property = fc.asyncProperty(fc.array(name), fc.nat(60), encode, async (names, back, bytesOf) => {
    const lines = ['x'.repeat(65_510 - back), ...names].map((one) => `a,"${one.replaceAll('"', '""')}"\n`)
    const { rows } = await read(bytesOf(`username,name\n${lines.join('')}b,5" disk`.replaceAll('\n', '\r\n')))
    expect(rows.slice(1).map(({ values }) => values.name)).toEqual([...names, '5" disk'])
    expect(rows.at(-1)?.line).toBe(lines.join('').split('\n').length + 1)
  })
  await fc.assert(property, { seed: 2, numRuns: 40 })
})

const filler = `a,${'b'.repeat(98)}\r\n`.repeat(1000)

test('an encoding that shows only late in a file is still told, with its line', async () => {
  const late = (start: string) => read(Buffer.from(`username,name\n${start}${filler}zoe,Zo\xeb`, 'latin1'))
  const { rows, warnings } = await late('')
  expect([rows.at(-1)?.values.name, warnings]).toMatchObject(['Zoë', [{ line: 1002 }]])
  await expect(late('zoe,Zo\xc3\xab\n')).rejects.toThrow(/line 1003 is not UTF-8.*mixes encodings/)
})

/** A table whose source never ends. */
async function endlessTable(start: string, more: string) {
  const source = { chunks: 0, closed: false }
  async function* endless() {
    try {
      for (yield Buffer.from(`username,name\n${start}`); ; source.chunks++) yield Buffer.from(more)
    } finally {
      source.closed = true
    }
  }
  const { rows } = await readCsvTable(endless(), {
    exampleHeader: columns,
    score: (cells) => Number(cells.includes('name')),
  })
  return { source, rows }
}

test('a table is read as its rows are taken, and closed with their loop', async () => {
  const { source, rows } = await endlessTable('', filler)
  for await (const { line } of rows) if (line === 2500) break
  expect(source).toEqual({ chunks: 2, closed: true })
})

test.each([
  ['a,"open\n', filler, 'line 2 has a cell that begins with a quote'],
  ['a,b\nc,', 'd'.repeat(100_000), 'line 3 is longer than 250000 characters'],
])('a table does not gather a row without end after %j', async (start, more, message) => {
  const { source, rows } = await endlessTable(start, more)
  await expect(Array.fromAsync(rows)).rejects.toThrow(message)
  expect(source.closed).toBe(true)
})

test('only text is marked, and only where it needs it', async () => {
  const values = ['=1+1', "'=1", "'t Hooft", -5, 7n, true, new Date(0), null]
  const file = await buffer(
    writeCsv(
      ['a'],
      values.map((a) => ({ a })),
    ),
  )
  expect(String(file)).toBe(
    "\ufeffa\r\n'=1+1\r\n''=1\r\n't Hooft\r\n-5\r\n7\r\ntrue\r\n1970-01-01T00:00:00.000Z\r\n\r\n",
  )
})

test('what is written holds no formula, and reads back the same', async () => {
  const unit = fc.constantFrom(...'\'"=+-@＝,;|\t\n \u00a0\ufeff\x1aaë🎉', 'name', 'sep=')
  const row = fc.record({ username: fc.string({ unit, minLength: 1 }), name: fc.string({ unit }) })
  const property = fc.asyncProperty(fc.array(row), async (rows) => {
    const file = await buffer(writeCsv(columns, rows))
    expect(
      parse(file, { bom: true })
        .flat()
        .filter((cell) => /^[\s=+\-@＝]/.test(cell)),
    ).toEqual([])
    expect((await read(file)).rows.map(({ values }) => values)).toEqual(rows)
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
})

test('rows are taken as the stream is read, and no more once it is cancelled', async () => {
  let closed = false
  function* endless() {
    try {
      for (let a = 0; ; a++) yield { a }
    } finally {
      closed = true
    }
  }
  const reader = writeCsv(['a'], endless()).getReader()
  await reader.read()
  expect(String((await reader.read()).value)).toMatch(/^0\r\n1\r\n/)
  await reader.cancel()
  expect(closed).toBe(true)
})
