const MILLISECONDS = new Map([
  ['ms', 1],
  ['s', 1000],
  ['m', 60_000],
  ['h', 3_600_000],
  ['d', 86_400_000],
  ['w', 604_800_000],
])

// Three digits after a point are refused throughout: "1.000" is a thousand in much of the world.
const DURATION_PART = /(\d{1,16}(?:\.\d{1,2})?) ?(ms|[smhdw]) ?/gy
const SIZE = /^(?:(\d+) ?b?|(\d+(?:\.\d{1,2})?) ?([kmgt])(?:i?b)?)$/i

/** A whole number in decimal digits. */
export function parseInteger(text: string): number | undefined {
  return /^[+-]?\d+$/.test(text) ? safe(Number(text)) : undefined
}

/** `90s`, `1h30m` or `7d` in milliseconds. Only zero goes without a unit, and `1M` is not taken for a minute. */
export function parseDuration(text: string): number | undefined {
  if (text === '0') return 0
  let total = 0
  let read = 0
  for (const [part, amount, unit = ''] of text.matchAll(DURATION_PART)) {
    total += Number(amount) * (MILLISECONDS.get(unit) ?? Number.NaN)
    read += part.length
  }
  return read > 0 && read === text.length ? safe(total) : undefined
}

/** `512`, `64KB` or `1.5 MiB` in bytes. Each unit is 1024 of the one before, however it is spelt. */
export function parseBytes(text: string): number | undefined {
  const [, bytes, amount, unit] = SIZE.exec(text) ?? []
  return safe(unit ? Number(amount) * 1024 ** ' kmgt'.indexOf(unit.toLowerCase()) : Number(bytes))
}

function safe(value: number): number | undefined {
  const whole = Math.round(value)
  return Number.isSafeInteger(whole) ? whole : undefined
}
