import type { Raw } from './setting.ts'

/** One value, and where it was written. */
export interface Given {
  raw: Raw
  source: string
  /** The quotes that `.env` has around it. */
  mark?: string | undefined
}

/** What a settings file holds. No problem or warning cites a value, since any of them may be a secret. */
export interface SettingsFile {
  values: Map<string, Given>
  problems: string[]
  warnings: string[]
}
