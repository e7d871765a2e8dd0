// How a row of a long table is typed: `Name`, `Name #12` or `#12`.

import { shortened } from '../../../base/text/line.ts'
import { plainKey } from '../../../data/db/index.ts'
import type { Inner } from '../../../data/store/define.ts'
import type { Target } from '../../../data/store/model.ts'
import type { Named } from '../../../data/store/types.ts'
import { parsePlain, plain } from '../../../data/store/values.ts'
import { type Invalid, invalid } from '../../forms/index.ts'
import { t } from '../show/messages.ts'

export type Choice = Named<unknown>

/** The rows that one reference may point at. `held` are those that it points at already. */
export function namingOf(store: Inner, target: Target, held: readonly unknown[] = []) {
  const keyOf = (id: unknown): string => String(plain(target.key, id))
  const spell = ({ id, name }: Choice): string =>
    name === `#${keyOf(id)}` ? name : `${name.replace(/\s+/g, ' ').slice(0, 100)} #${keyOf(id)}`
  const first = (limit: number, offset = 0) => store.choices(target, { limit, offset, held })
  const matching = (text: string, limit: number) =>
    store.choices(target, { q: plainKey(text.slice(0, 100)).slice(0, 100), limit, held })

  /** The rows with these keys, by the key. */
  async function withKeys(keys: readonly string[]): Promise<Map<string, Choice>> {
    const ids = keys.flatMap((key) => parsePlain(target.key, key) ?? [])
    const rows = ids.length > 0 ? await store.choices(target, { ids, limit: ids.length, held }) : []
    return new Map(rows.map((row) => [keyOf(row.id), row]))
  }

  /** The one row that the text means, or else a message with what is near. */
  async function resolve(text: string): Promise<Choice | Invalid> {
    const key = /(?:^| )#((?:(?! #).)+)$/.exec(text.slice(-500))?.[1]
    const [keyed] = (await withKeys(key ? [key] : [])).values()
    if (keyed && (text === `#${key}` || text === spell(keyed))) return keyed
    const alike = await store.choices(target, { name: text, limit: 100, held })
    const exact = alike.filter(({ name }) => name === text)
    const [named, twin] = exact.length > 0 ? exact : keyed ? [keyed] : alike
    if (named && !twin) return named
    const listed = (named ? alike.slice(0, 5) : await matching(text, 5)).map(spell).join('; ')
    return invalid(
      listed
        ? t('Type one in full, such as: {near}', { near: listed })
        : t('Nothing is called “{name}”.', { name: shortened(text, 80) }),
    )
  }

  return { keyOf, spell, first, matching, withKeys, resolve }
}

export type Naming = ReturnType<typeof namingOf>
