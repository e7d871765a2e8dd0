import { join } from 'node:path'
import { type LoadedSettings, type LoadOptions, loadSettings, type SettingValues } from '@hagg/lib/config'
import { featureSettings } from '@hagg/lib/features'
import { features } from './features.ts'
import { root } from './root.ts'
import { settings } from './settings.ts'

export type Config = SettingValues<typeof settings>

export const migrations: string = join(root, 'migrations')

/** Reads the settings of the app and its features: flags, environment, `.env`, `hagg.toml`, defaults. */
export function loadConfig(options: Omit<LoadOptions, 'root'> = {}): LoadedSettings<typeof settings> {
  return loadSettings(featureSettings(settings, features), { root, ...options })
}
