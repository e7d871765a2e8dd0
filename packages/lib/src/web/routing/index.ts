export { type Access, anyone, can, guests, inTeam, signedIn, teamCan } from './access.ts'
export { type App, type AppOptions, createApp } from './app.ts'
export { assetRoutes } from './asset-routes.ts'
export { type LoadOptions, load } from './load.ts'
export { type Param, param } from './param.ts'
export { type AnyPath, type Path, path } from './path.ts'
export {
  type GroupOptions,
  type Handler,
  onOptions,
  type RouteInfo,
  type RouteOptions,
  type Router,
  type UserHandler,
} from './router.ts'
