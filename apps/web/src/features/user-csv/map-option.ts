import { UserError } from '@hagg/lib/errors'
import { closest, quote } from '@hagg/lib/text'
import { type Choice, type Chosen, choices } from './columns.ts'
import { isPassword, keyOf } from './headings.ts'

interface Mapping {
  heading: string
  choice: Choice
}

/** Reads one `--map <heading>=<column>`. */
export function parseMapping(text: string): Mapping {
  const split = text.lastIndexOf('=')
  const [heading, column] = [text.slice(0, Math.max(split, 0)).trim(), text.slice(split + 1).trim()]
  const refusal = (reason: string) => new UserError(`--map ${quote(text)}: ${reason}`)
  if (!heading) throw refusal('write it as <heading>=<column>, such as "Work mail=email".')
  const choice = choices.find((one) => keyOf(one) === keyOf(column || 'ignore'))
  if (choice !== 'ignore' && (isPassword(heading) || isPassword(column)))
    throw refusal('passwords are never imported.')
  if (!choice) throw refusal(`there is no column ${quote(column)}. The columns are: ${choices.join(', ')}.`)
  return { heading, choice }
}

export function chosenBy(mappings: Mapping[], headings: string[]): Chosen {
  const chosen = new Map<number, Choice>()
  for (const { heading, choice } of mappings) {
    const exact = headings.includes(heading)
    const places = headings.flatMap((one, at) =>
      (exact ? one === heading : keyOf(one) === keyOf(heading)) ? at : [],
    )
    if (places.length === 0) {
      const near = closest(heading, headings)
      throw new UserError(
        `--map: the file has no heading ${quote(heading)}.${near ? ` Is it ${quote(near)}?` : ''}`,
      )
    }
    for (const at of places) {
      if ((chosen.get(at) ?? choice) !== choice) throw new UserError(`--map names ${quote(heading)} twice.`)
      chosen.set(at, choice)
    }
  }
  return chosen
}
