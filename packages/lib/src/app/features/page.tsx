import { hash } from 'node:crypto'
import { UserError } from '../../base/errors.ts'
import { currentScope, textOf, withScope } from '../../base/scope.ts'
import type { Assets, IconName } from '../../view/assets/index.ts'
import { type Child, type Html, raw } from '../../view/html/index.ts'
import { kept } from '../../view/html/runtime/html.ts'
import type { Context, Membership } from '../../web/context/index.ts'
import type { CspSources } from '../../web/middleware/index.ts'
import type { FeatureSet } from './assemble.ts'
import type { Feature, SlotName } from './feature.ts'

export interface Style {
  /** The name of an asset, or an `https://` URL, which is added to the CSP. */
  src: string
  /** Lower comes first. Default: 0. Bootstrap and htmx are at -100, and Alpine starts at 100. */
  order?: number
  /** `true` works it out for an asset. */
  integrity?: string | true
}

export interface Script extends Style {
  /** `false` runs it before the page is drawn. Default: `true`. */
  defer?: boolean
  module?: boolean
}

/** CSS custom properties without their dashes, such as `'bs-primary'`. A later feature's values win. */
export interface Theme {
  light?: Readonly<Record<string, string>>
  dark?: Readonly<Record<string, string>>
  /** Values for `font-family`. Bring `@font-face` rules in a style. */
  fonts?: { body?: string; code?: string }
}

/** An item of the menu, for the user and the language of a request. */
export interface NavLink {
  label: string
  url: string
  icon: IconName | undefined
  section?: string | undefined
}

/** What the features add to every page. */
export interface PageParts {
  /** The styles, the theme and the scripts, with the slots around them: for the head. */
  head(ctx: Context): Html
  slot(name: SlotName, ctx: Context): Child
  /** The app-wide items that this user may follow; or with one of their teams, that team's. */
  nav(ctx: Context, team?: Membership): NavLink[]
  /** What the above need of the Content Security Policy. */
  csp: readonly CspSources[]
}

const partsStyle: Style = { src: 'hagg/parts.css', order: -50 }
const byOrder = (a: { order?: number }, b: { order?: number }): number => (a.order ?? 0) - (b.order ?? 0)
const isExternal = ({ src }: Style): boolean => src.startsWith('https://')

export function pageParts(
  list: readonly Feature[],
  assets: Assets,
  depsOf: FeatureSet['depsOf'],
  themes: readonly Theme[],
): PageParts {
  for (const feature of list) checkFiles(feature, assets)
  const extensions = new Set(list.flatMap(({ htmxExtensions = [] }) => htmxExtensions))
  const scripts = [
    ...[...extensions].map(extensionScript),
    ...list.flatMap(({ scripts = [] }) => scripts),
  ].sort(byOrder)
  // It comes with the lib's scripts, so an app that has those need not list it.
  const own = assets.has(partsStyle.src) ? [partsStyle] : []
  const styles = [...own, ...list.flatMap(({ styles = [] }) => styles)].sort(byOrder)
  const items = list.flatMap(({ nav = [] }) => nav).sort(byOrder)
  const ofTeams = Map.groupBy(items, ({ to }) => 'team' in to.params)
  const theme = themeCss(themes)

  const urlOf = (file: Style): string => (isExternal(file) ? file.src : assets.url(file.src))
  const checked = ({ src, integrity }: Style) =>
    integrity &&
    ({ integrity: integrity === true ? assets.integrity(src) : integrity, crossorigin: 'anonymous' } as const)
  const drawFiles = (): Child[] => [
    <>
      {styles.map((style) => (
        <link rel="stylesheet" href={urlOf(style)} {...checked(style)} />
      ))}
      {theme && <style>{raw(theme)}</style>}
    </>,
    scripts.map(({ module, defer = true, ...script }) => (
      <script
        src={urlOf(script)}
        type={module ? 'module' : undefined}
        defer={defer && !module}
        {...checked(script)}
      />
    )),
  ]
  let drawn: { basePath: string; files: Html[] } | undefined

  const fillers = new Map<SlotName, Feature[]>()
  const slot: PageParts['slot'] = (name, ctx) => {
    if (!fillers.has(name))
      fillers.set(
        name,
        list.filter(({ slots }) => slots?.[name]),
      )
    return fillers.get(name)?.map((f) => f.slots?.[name]?.(ctx, depsOf(f)))
  }
  return {
    slot,
    head(ctx) {
      const { basePath } = currentScope()
      // Outside development no hash changes while the server runs.
      if (ctx.site.development || drawn?.basePath !== basePath)
        drawn = { basePath, files: drawFiles().map(kept) }
      const [links, code] = drawn.files
      return <>{[links, slot('head', ctx), slot('beforeScripts', ctx), code, slot('afterScripts', ctx)]}</>
    },
    nav(ctx, team) {
      const links = () =>
        (ofTeams.get(team !== undefined) ?? [])
          .filter(({ to }) => ctx.mayVisit(to))
          .map(({ label, to, icon, section }) => ({
            label: textOf(label),
            url: to(),
            icon,
            section: section && textOf(section),
          }))
      return team ? withScope({ team }, () => ctx.asMember(team, links)) : links()
    },
    csp: [
      ...list.map(({ csp = {} }) => csp),
      { 'script-src': scripts.filter(isExternal).map(withoutQuery) },
      { 'style-src': styles.filter(isExternal).map(withoutQuery) },
      { 'style-src': theme ? [`'sha256-${hash('sha256', theme, 'base64')}'`] : [] },
    ],
  }
}

function extensionScript(name: string): Script {
  return { src: `vendor/htmx-ext/${name}.min.js`, order: -50 }
}

/** A file that cannot be linked would otherwise fail every page, the error page too. */
function checkFiles({ name, scripts = [], styles = [], htmxExtensions = [] }: Feature, assets: Assets): void {
  for (const file of [...scripts, ...styles, ...htmxExtensions.map(extensionScript)]) {
    const loads = `The feature "${name}" loads "${file.src}"`
    if (!isExternal(file) && !assets.has(file.src))
      throw new UserError(`${loads}, which is not among the assets.`)
    if (isExternal(file) && file.integrity === true) {
      throw new UserError(`${loads}, whose hash cannot be worked out here. Give it as \`integrity\`.`)
    }
  }
}

function withoutQuery({ src }: Style): string {
  return src.replace(/[?#].*/, '')
}

function themeCss(themes: readonly Theme[]): string {
  const rule = (selector: string, tokens: Record<string, string | undefined>): string => {
    const lines = Object.entries(tokens).flatMap(([name, value]) => (value ? [`--${name}:${value}`] : []))
    return lines.length > 0 ? `${selector}{${lines.join(';').replaceAll('<', '\\3c ')}}` : ''
  }
  return themes
    .map(({ light = {}, dark = {}, fonts = {} }) =>
      [
        rule(':root', { 'bs-body-font-family': fonts.body, 'bs-font-monospace': fonts.code }),
        rule(':root:not([data-bs-theme=dark])', light),
        rule(':root[data-bs-theme=dark]', dark),
      ].join(''),
    )
    .join('')
}
