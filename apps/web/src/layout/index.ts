import { join } from 'node:path'
import { clientAssets, clientScripts } from '@hagg/lib/client'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { formsScript } from '@hagg/lib/forms'
import { htmxOnly } from '@hagg/lib/middleware'
import { anyone, assetRoutes } from '@hagg/lib/routing'
import { brandColors } from '@hagg/lib/ui'
import { root } from '../root.ts'
import { initialOf } from './brand.tsx'
import { refreshNav } from './nav.tsx'
import { homePath, navPath, themePath } from './paths.ts'
import { chooseTheme } from './theme.tsx'

export { logoOf } from './brand.tsx'
export { ErrorPage } from './error-page.tsx'
export { type MenuLink, menuSections } from './links.ts'
export { NavLinks } from './nav.tsx'
export { Card, EmptyState, NarrowPage, Page, PostButton } from './page.tsx'
export { homePath } from './paths.ts'
export { skeleton } from './skeleton.tsx'

const packaged = (file: string): URL => new URL(import.meta.resolve(file))

/** The frame of every page, with the scripts and styles that all pages share. */
export const layout: Feature = defineFeature({
  name: 'layout',
  assets: ({ config }) => ({
    '': join(root, 'static'),
    ...clientAssets,
    'forms.js': formsScript,
    'vendor/bootstrap.css': packaged('bootstrap/dist/css/bootstrap.min.css'),
    'vendor/bootstrap.js': packaged('bootstrap/dist/js/bootstrap.bundle.min.js'),
    'vendor/htmx.js': packaged('htmx.org/dist/htmx.min.js'),
    'vendor/htmx-ext': new URL('ext', packaged('htmx.org/dist/htmx.min.js')),
    'vendor/alpine.js': packaged(
      `${config.ALPINE_BUILD === 'csp' ? '@alpinejs/csp' : 'alpinejs'}/dist/cdn.min.js`,
    ),
  }),
  assetsFrom: ({ app, config }) => ({ 'initial.svg': initialOf(app.name, config.APP_COLOR) }),
  icons: ['list', 'chevron-expand', 'sliders', 'sun', 'moon-stars', 'circle-half', 'box-arrow-right'],
  themeFrom: ({ config }) => brandColors(config.APP_COLOR),
  styles: [{ src: 'vendor/bootstrap.css', order: -100 }, { src: 'app.css' }, { src: 'frame.css' }],
  scripts: [
    { src: 'theme.js', defer: false },
    { src: 'vendor/bootstrap.js', order: -100 },
    { src: 'vendor/htmx.js', order: -100 },
    ...clientScripts,
    { src: 'forms.js' },
    { src: 'app.js' },
    { src: 'vendor/alpine.js', order: 100 },
  ],
  routes(route, deps) {
    route.get(navPath, anyone, refreshNav(deps), { middleware: [htmxOnly(homePath)] })
    route.post(themePath, anyone, chooseTheme)
    assetRoutes(deps.assets)(route)
  },
})
