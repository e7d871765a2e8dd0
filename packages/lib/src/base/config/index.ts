export { envExample } from './example.ts'
export { type LoadedSettings, type LoadOptions, loadSettings, type SettingEntry } from './load.ts'
export { type Setting, type Settings, type SettingValues, setting } from './setting.ts'
