import { expect, test } from 'vitest'
import { every, trigger, triggers } from './trigger.ts'

test('flags are bare words, and other modifiers have values', () => {
  expect(trigger('input', { delay: 300, changed: true, once: false })).toBe('input changed delay:300ms')
  expect(trigger('intersect', { once: true, threshold: 0.5 })).toBe('intersect once threshold:0.5')
  expect(trigger('a:b', { throttle: '1m', from: 'closest form', queue: 'last' })).toBe(
    'a:b throttle:60000ms from:"closest form" queue:last',
  )
})

test('several triggers join, and polling uses whole milliseconds', () => {
  expect(triggers(trigger('revealed'), false, every('1.5s'))).toBe('revealed, every 1500ms')
})

test.each(['', 'click, load', 'keyup[alert(1)]', 'every 1s'])('%j is not an event name', (event) => {
  expect(() => trigger(event)).toThrow('not an event name')
})
