import { quote } from '../../base/text/index.ts'
import type { Report } from './finding.ts'
import { teamPrefix } from './team-roles.ts'

/** A name as written, and the namespace that its prefix puts it in. A team role keeps the prefix. */
export interface Name {
  name: string
  kind: 'role' | 'user' | 'team' | undefined
}

export type Line =
  | { type: 'p'; line: number; holder: Name; permission: string; effect: 'allow' | 'deny' }
  | { type: 'g'; line: number; holder: Name; role: string }

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@+'-]*$/u
// Casbin's keyMatch ignores whatever follows a star, so "*:list" would grant everything.
const PERMISSION = /^(?:[\p{L}\p{M}\p{N}_./-]+:)*(?:[\p{L}\p{M}\p{N}_./-]+|\*)$/u
const MAX_LINE_LENGTH = 1000

/** Reads the `p` and `g` lines of a policy, as an editor or a spreadsheet saves them. */
export function parseLines(text: string, report: Report): Line[] {
  return text.split('\n').flatMap((written, index) => {
    const line = index + 1
    const content = (written.split(/(?:^|[\s,;])"?#/, 1)[0] ?? '').trim().normalize()
    // Excel reads the separator from a first line such as "sep=;".
    if (line === 1 && /^"?sep=.?"?$/i.test(content)) return []
    const parsed =
      content.length > MAX_LINE_LENGTH
        ? `the line is longer than ${MAX_LINE_LENGTH} characters.`
        : parseLine(split(content), line)
    if (typeof parsed !== 'string') return parsed ?? []
    report('error', parsed, line)
    return []
  })
}

/** No field may hold a separator or a quote, so this needs no CSV parser, and a stray quote stays on its line. */
function split(content: string): string[] {
  // A spreadsheet that took the whole line for one cell saves it in quotes.
  const row = /^"([^"]*)"[,;\s]*$/.exec(content)?.[1] ?? content
  const fields = row.split(/[,;]/.test(row) ? /[,;]/ : '\t').map((field) =>
    field
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  )
  return fields.slice(0, fields.findLastIndex(Boolean) + 1)
}

/** Returns the line, what is wrong with it, or nothing when it is blank. */
function parseLine(fields: string[], line: number): Line | string | undefined {
  if (fields.length === 0) return undefined
  const [first = '', left = '', right = '', fourth = 'allow'] = fields
  const type = first.toLowerCase()
  if (type !== 'p' && type !== 'g') {
    return `a line starts with "p," or "g,", or with # for a comment, not with ${quote(first)}.`
  }
  const effect = fourth.toLowerCase()
  const hasEffect = type === 'p' && fields.length === 4
  if (fields.length !== (hasEffect ? 4 : 3) || (effect !== 'allow' && effect !== 'deny')) {
    const form = type === 'p' ? 'p, role, permission' : 'g, user or role, role'
    return `expected the 3 fields "${form}", but found ${fields.length}: ${quote(fields.join(', '))}.`
  }

  const holder = parseName(left)
  if (typeof holder === 'string') return holder
  if (type === 'p') {
    if (PERMISSION.test(right)) return { type, line, holder, permission: right, effect }
    return right.includes('*')
      ? `${quote(right)} is not a permission: * stands alone, or last after a colon, as in "user:*".`
      : `${quote(right)} is not a permission: write words joined by colons, as in "user:list".`
  }
  const role = parseName(right)
  if (typeof role === 'string') return role
  if (role.kind === 'user') return `${quote(right)} is a user, but the last field of a g line is a role.`
  if ((holder.kind === 'team') !== (role.kind === 'team'))
    return `a team role inherits only from team roles, and is held only through a membership. Write "team:" before both ${quote(left)} and ${quote(right)}, or neither.`
  return { type, line, holder, role: role.name }
}

function parseName(field: string): Name | string {
  const [prefix = '', role, user, team] = /^(?:(role)|(user)|(team)):\s*/i.exec(field) ?? []
  const name = field.slice(prefix.length)
  if (NAME.test(name) && team) return { name: teamPrefix + name, kind: 'team' }
  if (NAME.test(name)) return { name, kind: role ? 'role' : user ? 'user' : undefined }
  return `${quote(field)} is not a name: use letters, digits and _ . @ + ' - after an optional "role:", "user:" or "team:".`
}
