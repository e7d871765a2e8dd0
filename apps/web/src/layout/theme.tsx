import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { CsrfInput, defineForm, field } from '@hagg/lib/forms'
import { drawnOnce } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { t } from './messages.ts'
import { homePath, themePath } from './paths.ts'

const themes = [
  { value: 'light', label: () => t('Light'), icon: 'sun' },
  { value: 'dark', label: () => t('Dark'), icon: 'moon-stars' },
  { value: 'system', label: () => t('System'), icon: 'circle-half' },
] as const

const themeForm = defineForm({ theme: field.radio({ choices: themes, required: true }) })

/** The choice is in a cookie, so the first bytes of a page already have the right colours. */
export function themeOf(ctx: Context): (typeof themes)[number]['value'] {
  const cookie = ctx.cookie('theme')
  return cookie === 'light' || cookie === 'dark' ? cookie : 'system'
}

export const chooseTheme: Handler = async (ctx) => {
  const form = await themeForm.bind(ctx)
  if (form.valid) ctx.setCookie('theme', form.data.theme, { maxAge: 365 * 24 * 3600 })
  return ctx.htmx ? ctx.noContent() : ctx.redirectBack(homePath())
}

export const ThemeSwitch = drawnOnce(({ current }: { current: string }) => (
  <form
    class="switch"
    method="post"
    action={themePath()}
    hx-post={themePath()}
    x-data="themeSwitch"
    x-on:submit="apply"
  >
    <CsrfInput />
    {themes.map(({ value, label, icon }) => (
      <button type="submit" name="theme" value={value} title={label()} aria-pressed={value === current}>
        <Icon name={icon} label={label()} />
      </button>
    ))}
  </form>
))
