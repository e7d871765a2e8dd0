type Rgb = readonly number[]

/** CSS custom properties without their dashes, for a feature's `theme`. */
type BrandColors = Record<'light' | 'dark', Record<string, string>> & {
  /** The text that stands on the colour itself. */
  ink: string
}

const [white, black]: [Rgb, Rgb] = [
  [255, 255, 255],
  [0, 0, 0],
]
/** The page's background in the dark theme. */
const night: Rgb = [24, 27, 35]
/** What WCAG asks of text. */
const readable = 4.5

const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((part, at) => Math.round(part + ((to[at] ?? 0) - part) * share))
const hex = (rgb: Rgb): string => `#${rgb.map((part) => part.toString(16).padStart(2, '0')).join('')}`

function luminance(rgb: Rgb): number {
  const [r = 0, g = 0, b = 0] = rgb
    .map((part) => part / 255)
    .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4))
  return 0.2126 * r + 0.7152 * g + 0.0722 * b
}

function contrast(one: Rgb, other: Rgb): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05]
  return Math.max(a / b, b / a)
}

/** The colour, moved towards black or white just until it stands out from the ground. */
function against(ground: Rgb, color: Rgb, towards: Rgb, wanted: number): Rgb {
  for (let share = 0; share < 1; share += 0.02) {
    const moved = mix(color, towards, share)
    if (contrast(moved, ground) >= wanted) return moved
  }
  return towards
}

const inkOn = (fill: Rgb): Rgb => (contrast(fill, white) >= readable ? white : black)

function shades(color: Rgb, page: Rgb, away: Rgb, tint: number, fill: Rgb): Record<string, string> {
  const subtle = mix(page, color, tint)
  const text = against(subtle, color, away, 6.5)
  const ink = inkOn(fill)
  return {
    accent: hex(fill),
    'accent-hover': hex(mix(fill, ink === white ? black : white, 0.15)),
    'accent-ink': hex(ink),
    'bs-primary': hex(fill),
    'bs-primary-rgb': fill.join(),
    'bs-primary-bg-subtle': hex(subtle),
    'bs-primary-border-subtle': hex(mix(page, color, 0.4)),
    'bs-primary-text-emphasis': hex(text),
    'bs-link-color': hex(text),
    'bs-link-color-rgb': text.join(),
    'bs-link-hover-color': hex(mix(text, away, 0.3)),
    'bs-link-hover-color-rgb': mix(text, away, 0.3).join(),
  }
}

/**
 * Every shade of one colour that the two themes need. Text stays readable whichever colour it is.
 *
 * @example theme: brandColors('#0f766e')
 */
export function brandColors(color: string): BrandColors {
  if (!/^#[\da-f]{6}$/i.test(color))
    throw new RangeError(`Write the colour "${color}" as six hex digits, such as #0f766e.`)
  const rgb = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16))
  return {
    ink: hex(inkOn(rgb)),
    light: shades(rgb, white, black, 0.1, against(white, rgb, black, 1.5)),
    dark: shades(rgb, night, white, 0.22, against(night, rgb, white, 2.5)),
  }
}
