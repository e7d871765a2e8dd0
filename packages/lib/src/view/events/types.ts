import type { Toast } from './toast.ts'

/**
 * Every event that the server can send to the page, with its payload. Add your own:
 *
 * @example declare module '@hagg/lib/events' { interface Events { 'note-saved': { id: number } } }
 */
export interface Events {
  toast: Toast
  'auth-changed': undefined
  'permission-denied': { permission?: string }
}

export interface EventOptions {
  /** Holds the event back until htmx 2 has swapped or settled. htmx 4 fires every event after both. */
  after?: 'swap' | 'settle'
}

/** The arguments that follow an event's name: its payload, if it has one, then the options. */
export type EventArguments<Name extends keyof Events> = undefined extends Events[Name]
  ? [payload?: Events[Name], options?: EventOptions]
  : [payload: Events[Name], options?: EventOptions]

/** An event on its way to the page, where it becomes a DOM event with the payload as its `detail`. */
export interface PageEvent {
  name: string
  payload: unknown
}
