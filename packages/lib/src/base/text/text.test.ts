import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { folderWith, savedAs } from '../../../fixtures/text-files.ts'
import { UserError } from '../errors.ts'
import { closest, decodeText, quote, readTextFile } from './index.ts'

const latin1 = (text: string) => Buffer.from(text, 'latin1')

describe('decodeText', () => {
  it.each(savedAs)('reads any text saved as %s', (_, save) => {
    const property = fc.property(fc.array(fc.string({ unit: 'grapheme' })), (lines) => {
      const text = ['name', ...lines].join('\n')
      expect(decodeText(save(text), 'f')).toEqual({ text })
    })
    return fc.assert(property, { seed: 1, numRuns: 50 })
  })

  it('reads Western text as Windows-1252 and says where it guessed', () => {
    expect(decodeText(latin1('a\r\nZo\xeb \x80 \x84Gru\xdf\x93'), 'f')).toEqual({
      text: 'a\nZoë € „Gruß“',
      guess: { line: 2, message: expect.stringContaining('Windows-1252') },
    })
  })

  it('reads another code page only when told which, and Unicode whatever it is told', () => {
    const bytes = latin1('a\n\xcf\xf0\xe8\xe2\xe5\xf2')
    expect(() => decodeText(bytes, 'f')).toThrow('f: line 2 is not UTF-8')
    expect(decodeText(bytes, 'f', 'windows-1251')).toEqual({ text: 'a\nПривет' })
    expect(decodeText(Buffer.from('Привет'), 'f', 'windows-1251').text).toBe('Привет')
    expect(() => decodeText(bytes, 'f', 'cyrilic')).toThrow('"cyrilic" is not a known encoding')
  })

  it.each([
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('é\n'), latin1('\xe9')]), 'line 2 is not UTF-8'],
    ['UTF-16 appended to UTF-8', Buffer.from('A=1\nB\0=\x002\0'), 'line 2 holds a NUL'],
    ['UTF-16 that is cut off', Buffer.from('\ufeffab', 'utf16le').subarray(0, 5), 'cut off'],
    ['UTF-32', latin1('\xff\xfe\0\0a\0\0\0'), 'UTF-32'],
    ['a workbook', latin1('PK\x03\x04'), 'workbook'],
  ])('refuses %s', (_, bytes, cause) => {
    expect(() => decodeText(bytes, 'f')).toThrow(cause)
  })

  it('gives clean text or a UserError for any bytes', () => {
    const property = fc.property(fc.uint8Array(), (bytes) => {
      try {
        return !/[\r\0]/.test(decodeText(bytes, 'f').text)
      } catch (error) {
        return error instanceof UserError
      }
    })
    return fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

it('tells a missing file from one that cannot be read', () => {
  const folder = folderWith({ big: 'a'.repeat(2 ** 20 + 1), empty: '' })
  expect(readTextFile(join(folder, 'none'), 1)).toBeUndefined()
  expect(readTextFile(join(folder, 'empty'), 1)).toEqual({ text: '' })
  expect(() => readTextFile(join(folder, 'big'), 1)).toThrow('larger than 1 MB')
  expect(() => readTextFile(folder, 1)).toThrow('it is a folder')
})

it('cites text without letting it steer the terminal', () => {
  expect(quote('Zoë\x1b[2J\u202e\n')).toBe('"Zoë\\u{1b}[2J\\u{202e}\\u{a}"')
  expect(quote('a'.repeat(500))).toHaveLength(103)
})

it('suggests the nearest candidate, and none for a different word', () => {
  const names = ['SERVER_HOST', 'SERVER_PORT', 'admin']
  const suggestions = ['SERVER_PROT', 'server_port', 'SERVR_POR', 'amdin', 'alice'].map((word) =>
    closest(word, names),
  )
  expect(suggestions).toEqual(['SERVER_PORT', 'SERVER_PORT', 'SERVER_PORT', 'admin', undefined])
})
