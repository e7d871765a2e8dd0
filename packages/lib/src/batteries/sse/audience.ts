import { createToast, type Events, type ToastLevel, type ToastOptions } from '../../view/events/index.ts'
import { type Child, renderHtml } from '../../view/html/index.ts'
import type { OutOfBandProps } from '../../view/htmx/index.ts'

/** Without a `target`, each element of the fragment replaces the one with its id. */
export type Placement = Partial<Pick<OutOfBandProps, 'target' | 'swap'>>

/** What a page is told. */
export type Message =
  | { kind: 'refresh' }
  | ({ kind: 'swap'; html: string } & Placement)
  | { kind: 'event'; name: string; payload: unknown }

/** The pages that listen to one channel. Inside a transaction, all is sent after its commit. */
export interface Audience {
  /** Makes each page fetch its `refresh` partials again, with its own query, language and rights. */
  refresh(): Promise<void>
  /** Puts the same markup into each page. */
  swap(fragment: Child, placement?: Placement): Promise<void>
  /** @example await live.toUser(id).toast('Your export is ready.').success() */
  toast(message: string, options?: ToastOptions): Record<ToastLevel, () => Promise<void>>
  event<Name extends keyof Events>(
    name: Name,
    ...payload: undefined extends Events[Name] ? [payload?: Events[Name]] : [payload: Events[Name]]
  ): Promise<void>
}

export function audienceOf(send: (message: Message) => Promise<void>): Audience {
  return {
    refresh: () => send({ kind: 'refresh' }),
    swap: async (fragment, placement) =>
      send({ kind: 'swap', html: await renderHtml(fragment), ...placement }),
    event: (name, ...[payload]) =>
      send({ kind: 'event', name, payload: payload === undefined ? {} : payload }),
    toast(message, options) {
      const as = (level: ToastLevel) => () =>
        send({ kind: 'event', name: 'toast', payload: createToast(message, { ...options, level }) })
      return { success: as('success'), info: as('info'), warning: as('warning'), error: as('error') }
    },
  }
}
