import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { closest, readTextFile } from '../text/index.ts'
import { parseDotenv } from './dotenv.ts'
import type { SettingsFile } from './source.ts'
import { parseToml } from './toml.ts'

const MAX_MEGABYTES = 1

/** Reads `.env` and `hagg.toml`, in order of precedence. */
export function readSettingsFiles(root: string): SettingsFile[] {
  return [read(root, '.env', parseDotenv), read(root, 'hagg.toml', parseToml)]
}

/** A warning for each key that is none of `names`, and was likely meant to be. */
export function unknownKeys(files: SettingsFile[], names: string[]): string[] {
  const warnings: string[] = []
  for (const file of files) {
    for (const [key, { source }] of file.values) {
      if (names.includes(key)) continue
      const meant = closest(key, names) ?? names.find((name) => name.endsWith(`_${key}`))
      // Other tools keep their variables in .env too, whereas hagg.toml is the app's alone.
      if (meant) warnings.push(`${source}: ${key} is not a setting. Did you mean ${meant}?`)
      else if (source === 'hagg.toml') warnings.push(`${source}: ${key} is not a setting, and is ignored.`)
    }
  }
  return warnings
}

function read(root: string, name: string, parse: (text: string) => SettingsFile): SettingsFile {
  const path = join(root, name)
  // A folder named .env is usually a Python environment.
  const isFolder = name === '.env' && existsSync(path) && statSync(path).isDirectory()
  const { text = '', guess } = (isFolder ? undefined : readTextFile(path, MAX_MEGABYTES)) ?? {}
  const file = parse(text)
  if (guess) file.warnings.push(`${name} line ${guess.line}: ${guess.message}`)
  return file
}
