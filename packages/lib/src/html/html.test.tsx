import { expect, test } from 'vitest'
import { renderHtml, slot } from './index.ts'

test('renders', async () => {
  expect(
    await renderHtml(
      <p class={['a', { b: 1 }]}>
        {'<'}
        {slot({}, async () => (
          <br />
        ))}
        x
      </p>,
    ),
  ).toBe('<p class="a b">&lt;<br>x</p>')
})
