import { isSecretName } from '@hagg/lib/secrets'

const longestText = 500
const mostItems = 50
const deepest = 4
const longestDetails = 16_000

export function shortened(text: string, most = longestText): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text
}

function bounded(value: unknown, depth: number): unknown {
  if (typeof value === 'string' || typeof value === 'bigint') return shortened(String(value))
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`
  if (depth === deepest) return '…'
  const entries = Object.entries(value)
  const kept = entries
    .slice(0, mostItems)
    .map(([key, item]) => [shortened(key), isSecretName(key) ? '[hidden]' : bounded(item, depth + 1)])
  if (entries.length > mostItems) kept.push(['…', `${entries.length - mostItems} more`])
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept)
}

/** The details as JSON of a bounded size, without what is named like a secret. */
export function detailsText(details: Record<string, unknown> = {}): string | null {
  const json = JSON.stringify(bounded(details, 0))
  if (json === '{}') return null
  // Each character can double when it is quoted again.
  return json.length > longestDetails
    ? JSON.stringify({ cutOff: shortened(json, longestDetails / 2 - 20) })
    : json
}
