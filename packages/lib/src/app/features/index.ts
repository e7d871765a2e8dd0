export type { Failure } from '../../base/log/failures.ts'
export { type Activity, type PastActivity, rowName, type Telling, type Tellings } from './activity.ts'
export { assemble, type FeatureSet, featureSettings, featureTables } from './assemble.ts'
export { historyOf, tellingOf } from './changes.ts'
export type { AppInfo, CoreDeps, Deps, Services } from './deps.ts'
export {
  type AppParts,
  defineFeature,
  type Feature,
  type FeatureParts,
  type NavItem,
  type SlotName,
  type WithDeps,
} from './feature.ts'
export type { Metric } from './metric.ts'
export type { NavLink, PageParts, Script, Style, Theme } from './page.tsx'
export { permissionsInUse } from './permissions.ts'
export { type Section, section, sectionsOf } from './section.ts'
