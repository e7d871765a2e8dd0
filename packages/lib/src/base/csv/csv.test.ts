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
  expect(await readCsvTable(Buffer.from('Title\n#a;#b\n1;2\n#a;#b\n3;4;5'), { columns, score })).toEqual({
    header: { line: 2, cells: ['#a', '#b'] },
    delimiter: ';',
    rows: [
      { line: 3, cells: ['1', '2'] },
      { line: 5, cells: ['3', '4', '5'], stray: '5' },
    ],
    repeats: [4],
  })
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
