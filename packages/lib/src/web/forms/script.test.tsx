import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { serve } from '@hono/node-server'
import { type Browser, chromium, expect as expectOn } from '@playwright/test'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import provideChromium from '../../../../../e2e/chromium.ts'
import { raw, renderHtml } from '../../view/html/index.ts'
import { defineForm, Form, field, formsScript } from './index.ts'

const soon = expectOn.configure({ timeout: 20_000 })
const scripts = [createRequire(import.meta.url).resolve('htmx.org/dist/htmx.js'), formsScript]
const script = scripts.map((file) => readFileSync(file, 'utf8')).join(';\n')

const signUp = defineForm({
  name: field.text({ required: true, live: true, check: (name) => name === 'ann' && 'Taken.' }),
  mood: field.text({ maxLength: 2 }),
  pets: field.rows({ pet: field.text({ required: true }) }),
})

let browser: Browser
beforeAll(async () => {
  provideChromium()
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH })
}, 900_000)
afterAll(() => browser.close())

/** The form in a browser, under a strict CSP. A save is answered once the test releases it. */
async function open(mode: 'htmx' | 'native' | 'no script') {
  const saved: unknown[] = []
  const release = Promise.withResolvers<void>()
  const htmx = mode === 'htmx' ? { 'hx-post': '/', 'hx-swap': 'outerHTML' } : {}
  async function fetch(request: Request): Promise<Response> {
    if (request.url.endsWith('.js'))
      return new Response(script, { headers: { 'content-type': 'text/javascript' } })
    const form = request.method === 'POST' ? await signUp.bind({ request }) : signUp.fill()
    if (form.valid) {
      saved.push(form.data)
      await release.promise
    }
    const head =
      !request.headers.has('hx-request') && raw('<!doctype html><script defer src="/all.js"></script>')
    return new Response(
      await renderHtml([head, form.valid ? <p>Saved</p> : <Form form={form} {...htmx} />]),
      {
        status: form.valid || request.method === 'GET' ? 200 : 422,
        headers: {
          'content-type': 'text/html; charset=utf-8',
          'content-security-policy': "default-src 'self'",
        },
      },
    )
  }
  const page = await browser.newPage({ javaScriptEnabled: mode !== 'no script' })
  const listening = Promise.withResolvers<{ port: number }>()
  const server = serve({ fetch, hostname: '127.0.0.1', port: 0 }, listening.resolve)
  const errors: Error[] = []
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(async () => {
    await page.close()
    server.close()
    expect(errors).toEqual([])
  })
  await page.goto(`http://127.0.0.1:${(await listening.promise).port}/`)
  if (mode === 'htmx') await page.waitForSelector('form[data-htmx-powered]')
  const button = (name: string) => page.getByRole('button', { name })
  return { page, button, saved, release: release.resolve }
}

test.each(['htmx', 'native'] as const)(
  'leaving a field shows its message, keeps the focus and saves nothing (%s)',
  async (mode) => {
    const { page, saved } = await open(mode)
    const [name, mood] = [page.getByLabel('Name'), page.getByLabel('Mood')]
    await name.fill('ann')
    await mood.pressSequentially('ok')
    await soon(name).toHaveAccessibleDescription('Taken.')
    await soon(name).toHaveAttribute('aria-invalid', 'true')
    await soon(mood).toBeFocused()
    await soon(mood).toHaveValue('ok')
    await name.fill('bob')
    await mood.focus()
    await soon(name).toHaveClass('form-control')
    await soon(name).toHaveAccessibleDescription('')
    expect(saved).toEqual([])
  },
)

test.each(['htmx', 'no script'] as const)(
  'rows come and go, errors take the focus, and Enter saves (%s)',
  async (mode) => {
    const { page, button, saved, release } = await open(mode)
    const pets = page.getByRole('textbox', { name: 'Pet' })
    release()
    for (const [index, pet] of ['cat', 'dog'].entries()) {
      await button('Add a row').click()
      await soon(pets.nth(index)).toBeFocused()
      await pets.nth(index).fill(pet)
    }
    await button('Remove Row 1').click()
    await soon(pets).toHaveCount(1)
    await page.getByLabel('Name').fill('ann')
    await button('Save').click()
    await soon(page.getByRole('alert')).toBeFocused()
    await page.getByLabel('Name').fill('bob')
    await page.keyboard.press('Enter')
    await soon(page.getByText('Saved')).toBeVisible()
    expect(saved).toEqual([{ name: 'bob', mood: null, pets: [{ pet: 'dog' }] }])
  },
)

test.each(['htmx', 'native'] as const)('a form that is on its way is not sent again (%s)', async (mode) => {
  const { page, saved, release } = await open(mode)
  await page.getByLabel('Name').fill('bob')
  const passed = await page.locator('form').evaluate((form: HTMLFormElement) => {
    let submits = 0
    form.addEventListener('submit', () => submits++)
    form.requestSubmit()
    form.requestSubmit()
    return submits
  })
  release()
  await soon(page.getByText('Saved')).toBeVisible()
  expect([passed, saved.length]).toEqual([1, 1])
})

test('maxlength counts an emoji as one character', async () => {
  const mood = (await open('native')).page.getByLabel('Mood')
  await mood.pressSequentially('🎉🎉x')
  await soon(mood).toHaveValue('🎉🎉')
  await mood.fill('abc')
  await soon(mood).toHaveValue('ab')
})
