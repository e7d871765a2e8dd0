import { expect, test } from 'vitest'
import { swap } from './swap.ts'

test('a style stands alone or with the modifiers that are set', () => {
  expect(swap('outerHTML', { show: undefined })).toBe('outerHTML')
  expect(swap('beforeend', { swap: '1.5s', settle: 0, scroll: 'bottom', transition: false })).toBe(
    'beforeend swap:1500ms settle:0ms scroll:bottom transition:false',
  )
})

test('focusScroll is spelled for both versions of htmx', () => {
  expect(swap('none', { focusScroll: true })).toBe('none focusScroll:true focus-scroll:true')
})

test('a selector stays one value', () => {
  expect(swap('none', { target: 'closest tr' })).toBe('none target:"closest tr"')
  expect(swap('none', { target: '[name="a"]' })).toBe(`none target:'[name="a"]'`)
  expect(() => swap('none', { target: `[a="'"]` })).toThrow('only one kind of quote')
})

test.each([-1, Number.NaN, 2 ** 31, 'soon', '1h', ''])('the time %j is refused', (settle) => {
  expect(() => swap('none', { settle })).toThrow('not a time that htmx can wait')
})
