export { type AssetOptions, type Assets, loadAssets } from './assets.ts'
export { Icon, type IconName, type IconProps } from './icon.tsx'
export type { AssetFiles } from './listing.ts'
export type { AssetResponse } from './response.ts'
