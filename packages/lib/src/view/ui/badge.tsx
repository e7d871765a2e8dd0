import type { Child, Html } from '../html/index.ts'

export type Tone = 'success' | 'warning' | 'danger' | 'info' | 'neutral'

/**
 * A status, in a colour that adds to its words. Without a tone it has the brand's colour.
 *
 * @example <Badge tone="danger">Overdue</Badge>
 */
export function Badge({ tone, children }: { tone?: Tone | undefined; children: Child }): Html {
  return (
    <span data-tone={tone} class="tag">
      {children}
    </span>
  )
}
