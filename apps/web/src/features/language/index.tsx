import { type Context, middleware } from '@hagg/lib/context'
import { type Deps, defineFeature, type Feature } from '@hagg/lib/features'
import { CsrfInput, defineForm, field } from '@hagg/lib/forms'
import { drawnOnce } from '@hagg/lib/html'
import { negotiateLocale, validTimeZone } from '@hagg/lib/i18n'
import { anyone, type Handler, path } from '@hagg/lib/routing'
import { homePath } from '../../layout/index.ts'

/** The first is the fallback. Each is named in itself, so that its speakers find it. */
const languages = [
  { value: 'en', label: 'English' },
  { value: 'de', label: 'Deutsch' },
]
const locales = languages.map(({ value }) => value)
const languagePath = path('/language')
const languageForm = defineForm({ language: field.radio({ choices: languages, required: true }) })

declare module '@hagg/lib/features' {
  interface Services {
    language: { choices: typeof languages }
  }
}

/** Answers in the visitor's language and time zone. Without it, everything is in English and UTC. */
export const language: Feature = defineFeature({
  name: 'language',
  needs: { users: '*' },
  service: () => ({ choices: languages }),
  assets: { 'time-zone.js': new URL('./time-zone.js', import.meta.url) },
  scripts: [{ src: 'time-zone.js' }],
  slots: { menu: (ctx) => <LanguageSwitch current={ctx.scope.locale.split('-')[0]} /> },
  // Once before the session, for errors that come before it, and again when the user has chosen.
  middleware: () => [
    { priority: -10, handler: middleware((ctx, next) => localise(ctx, next)) },
    { handler: middleware((ctx, next) => (ctx.user?.locale ? localise(ctx, next) : next())) },
  ],
  routes(route, deps) {
    route.post(languagePath, anyone, chooseLanguage(deps))
  },
})

function localise(ctx: Context, next: () => Promise<void>): Promise<void> {
  ctx.scope.locale = negotiateLocale(locales, {
    chosen: ctx.user?.locale,
    cookie: ctx.cookie('language'),
    acceptLanguage: ctx.header('accept-language'),
  })
  ctx.scope.timeZone = validTimeZone(ctx.cookie('time_zone')) ?? 'UTC'
  return next()
}

const chooseLanguage =
  ({ users }: Deps): Handler =>
  async (ctx) => {
    const form = await languageForm.bind(ctx)
    if (form.valid) {
      ctx.setCookie('language', form.data.language, { maxAge: 365 * 24 * 3600 })
      if (ctx.user) await users.setLocale(ctx.user.id, form.data.language)
    }
    return ctx.redirectBack(homePath())
  }

const LanguageSwitch = drawnOnce(({ current }: { current: string | undefined }) => (
  <form class="switch" method="post" action={languagePath()}>
    <CsrfInput />
    {languages.map(({ value, label }) => (
      <button type="submit" name="language" value={value} lang={value} aria-pressed={value === current}>
        {label}
      </button>
    ))}
  </form>
))
