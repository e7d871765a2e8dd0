import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import { readTextFile } from '@hagg/lib/text'
import { gitIn } from './git.ts'
import { parseJson } from './init/manifest.ts'
import { places } from './project.ts'

/** What `hagg.json` says of the starter that this is a fork of. */
export interface Origin {
  /** A git URL or a path. */
  from?: string | undefined
  commit?: string | undefined
  /** The name that `init` was given. */
  name?: string | undefined
  /** What is left to do once the merged code runs. A later version reads it, so it may only gain members. */
  unfinished?: Unfinished | undefined
}

export interface Unfinished {
  /** For the migration's file names. */
  migration: string
  /** As `db generate --rename` takes them. */
  renames: string[]
  /** SQL for the rows that a table already has. */
  rewrites: { dialect: string; table: string; sql: string }[]
}

export function readOrigin(root: string): Origin {
  const text = readTextFile(join(root, places.origin), 5)?.text
  const origin = text === undefined ? {} : parseJson<Origin | null>(places.origin, text)
  if (typeof origin !== 'object' || !origin || Array.isArray(origin))
    throw new UserError(`${places.origin} must hold an object with "from", "commit" and "name".`)
  for (const key of ['from', 'commit', 'name'] as const) {
    if (typeof (origin[key] ?? '') !== 'string')
      throw new UserError(`"${key}" in ${places.origin} must be a text.`)
  }
  const { unfinished } = origin
  if (unfinished && ![unfinished.renames, unfinished.rewrites].every(Array.isArray))
    throw new UserError(`"unfinished" in ${places.origin} is not as "hagg upgrade" wrote it.`)
  return origin
}

export const originText = (origin: Origin): string =>
  `${JSON.stringify({ ...origin, from: origin.from && withoutPassword(origin.from) }, null, 2)}\n`

export function writeOrigin(root: string, origin: Origin): void {
  writeFileSync(join(root, places.origin), originText(origin))
}

/** The file is committed, and over HTTP the user's name may be a token too. */
export const withoutPassword = (url: string): string =>
  url.replace(/^(https?:\/\/)[^/]*@/i, '$1').replace(/^(\w[\w+]*:\/\/[^/:]*):[^/]*@/, '$1@')

/** What git knows of where a clone came from. `origin` comes last, since it may be the fork's own home. */
export function originOfClone(root: string): Origin {
  const git = gitIn(root)
  const remotes = git.list(['remote'])
  const remote = ['starter', 'upstream', 'origin'].find((name) => remotes.includes(name))
  const theirs = remote ? git.list(['for-each-ref', '--format=%(refname)', `refs/remotes/${remote}`]) : []
  const url = remote && git.find(['config', `remote.${remote}.url`])
  return {
    from: url && existsSync(join(root, url)) ? join(root, url) : url,
    commit: git.find(['merge-base', 'HEAD', ...theirs]) ?? git.find(['rev-parse', 'HEAD']),
  }
}
