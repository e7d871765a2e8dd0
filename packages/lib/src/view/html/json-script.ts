import { element } from './runtime/element.ts'
import { type Html, raw } from './runtime/html.ts'

export interface JsonScriptProps {
  id?: string | undefined
  value: unknown
  type?: 'application/json' | 'application/ld+json' | undefined
}

/**
 * Data for a browser script, which reads it with `JSON.parse(element.textContent)`.
 *
 * @example <JsonScript id="chart-data" value={points} />
 */
export function JsonScript({ id, value, type = 'application/json' }: JsonScriptProps): Html {
  // With no `<` there is no `</script>` and no `<!--`.
  const json = (JSON.stringify(value) ?? 'null').replaceAll('<', '\\u003c')
  return element('script', { type, id, children: raw(json) })
}
