export { assemble, type FeatureSet, featureSettings, featureTables } from './assemble.ts'
export type { Activity, AppInfo, CoreDeps, Deps, Services } from './deps.ts'
export {
  type AppParts,
  defineFeature,
  type Feature,
  type FeatureParts,
  type NavItem,
  type SlotName,
  type WithDeps,
} from './feature.ts'
export type { PageParts, Script, Style, Theme } from './page.tsx'
export { permissionsInUse } from './permissions.ts'
export { type Section, section, sectionsOf } from './section.ts'
