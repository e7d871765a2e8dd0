import { type Child, type Html, type Slot, slotsOf } from '../html/index.ts'
import { Update } from './out-of-band.tsx'
import { PartialName } from './partial.tsx'

/** The partials of a page with these ids, or `undefined` if it lacks one of them. */
export async function findPartials(page: Child, ids: readonly string[]): Promise<Html[] | undefined> {
  const found: Html[] = []
  for (const id of new Set(ids)) {
    const partial = await find(slotsOf(page), id)
    if (!partial) return undefined
    found.push(partial)
  }
  return found
}

/** Opening a slot may load data, so it is the last resort, and likely parents are opened first. */
async function find(slots: readonly Slot[], id: string): Promise<Html | undefined> {
  const nameOf = ({ data }: Slot): string | undefined => (data instanceof PartialName ? data.id : undefined)
  const match = slots.find((slot) => nameOf(slot) === id)
  if (match) return match.expand()

  const rank = (slot: Slot): number => {
    const name = nameOf(slot)
    return name === undefined ? 1 : id.startsWith(name) ? 0 : 2
  }
  for (const slot of slots.toSorted((a, b) => rank(a) - rank(b))) {
    const partial = await find(slotsOf(await slot.expand()), id)
    if (partial) return partial
  }
  return undefined
}

/** The markup of every `<OutOfBand>` at the top of `page` or anywhere in `sent`, for that htmx. */
export async function outOfBandMarkup(page: Child, sent: Child, version: 2 | 4): Promise<string> {
  const updates = new Set<Update>()
  const collect = async (slots: readonly Slot[], deep: boolean): Promise<void> => {
    for (const slot of slots) {
      if (slot.data instanceof Update) updates.add(slot.data)
      else if (deep) await collect(slotsOf(await slot.expand()), true)
    }
  }
  await collect(slotsOf(page), false)
  await collect(slotsOf(sent), true)
  return (await Promise.all([...updates].map((update) => update.markup(version)))).join('')
}
