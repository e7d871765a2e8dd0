import { UsageError } from '@hagg/lib/cli'
import type { Settings } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import type { Edits } from '../edits.ts'
import { type Project, places } from '../project.ts'
import { capital } from '../words.ts'
import { editManifest } from './manifest.ts'
import { editTables } from './markdown.ts'

export interface Identity {
  /** `Acme CRM` */
  title: string
  /** `acme-crm` */
  slug: string
  /** `acme_crm_session` */
  cookie: string
}

/** A name with a capital or a space is the title as it is. `acme-crm` gives `Acme Crm`. */
export function identityOf(given: string): Identity {
  const name = given.trim().normalize()
  if (name.length > 50) throw new UsageError('The name is longer than 50 characters.')
  const words = name
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .match(/[a-z\d]+/g)
  if (!words || !/^[\p{L}\p{N}][\p{L}\p{M}\p{N} .&'’_-]*$/u.test(name)) {
    throw new UsageError(
      `The name ${quote(name)} must begin with a letter or digit, have some of a to z or 0 to 9, and no signs but . & ' _ -`,
    )
  }
  const slug = words.join('-')
  if (slug === 'hagg') throw new UsageError("That is the starter's name. Choose one of your own.")
  const title = /[\p{Lu} ]/u.test(name) ? name : name.split(/[-_]+/).map(capital).join(' ').trim()
  return { title, slug, cookie: `${words.join('_')}_session` }
}

const defaultsOf = ({ title, cookie }: Identity) =>
  Object.entries({ APP_NAME: title, SESSION_COOKIE_NAME: cookie })

/** The app's settings as they will be once `rename` has rewritten their source. */
export function renamedSettings({ settings }: Project, identity: Identity): Settings {
  const renamed = { ...settings }
  for (const [name, value] of defaultsOf(identity)) {
    if (settings[name]) renamed[name] = { ...settings[name], default: value }
  }
  return renamed
}

export function rename({ settings }: Project, edits: Edits, files: string[], identity: Identity): void {
  editManifest(edits, 'package.json', (manifest) => {
    manifest.name = identity.slug
  })
  for (const [name, value] of defaultsOf(identity)) {
    const source = edits.read(places.settings)
    const place = new RegExp(`(\\b${name}: setting\\.\\w+\\(\\{[^}]*?\\bdefault: )(['"]).*?\\2`)
    if (!place.test(source)) throw new UserError(`Cannot find the default of ${name} in ${places.settings}.`)
    edits.write(
      places.settings,
      source.replace(place, (_, start) => start + JSON.stringify(value)),
    )
    edits.update('docs/settings.md', (page) =>
      editTables(page, (cells) => (cells[0] === `\`${name}\`` ? cells.with(1, `\`${value}\``) : cells)),
    )
  }
  // Tests and pages that spell out the cookie's name.
  const cookie = new RegExp(
    `\\b${String(settings.SESSION_COOKIE_NAME?.default).replaceAll('.', '\\.')}\\b`,
    'g',
  )
  for (const file of files.filter((file) => !file.startsWith('packages/'))) {
    edits.update(file, (text) => text.replace(cookie, identity.cookie))
  }
}
