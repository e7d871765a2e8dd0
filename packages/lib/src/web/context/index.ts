export { type Context, contextOf, middleware, type RespondOptions } from './context.ts'
export { localUrl, previousPage } from './local-url.ts'
export { Meta, MetaTags, type PageMeta } from './meta.tsx'
export type { RedirectOptions } from './redirect.ts'
export type { Layout, LayoutProps, RenderOptions } from './render.tsx'
export type { CookieOptions, CookieReach } from './response/cookies.ts'
export type {
  ErrorPage,
  ErrorPageProps,
  ErrorPages,
  Membership,
  RouteSettings,
  Site,
  User,
} from './site.ts'
export { keepingPlace } from './way-back.ts'
