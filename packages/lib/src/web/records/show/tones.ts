import type { Tone } from '../../../view/ui/index.ts'

const words: Record<Tone, string> = {
  success:
    'true active approved accepted complete completed delivered done enabled paid published resolved sent solved',
  warning: 'pending waiting queued review due paused high',
  danger: 'blocked dead declined error failed overdue rejected urgent critical',
  info: 'new open running scheduled shipped in_progress in-progress',
  neutral: 'false archived cancelled canceled closed disabled draft expired inactive low',
}

const tones = new Map(
  Object.entries(words).flatMap(([tone, list]) => list.split(' ').map((word) => [word, tone] as const)),
)

/** The colour that people expect of a status with this stored value, if they expect one. */
export const toneOf = (value: string): Tone | undefined =>
  // The keys of `words` are tones.
  tones.get(value.toLowerCase()) as Tone | undefined
