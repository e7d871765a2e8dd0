export type ToastLevel = 'success' | 'info' | 'warning' | 'error'

export const toastPositions = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const
export type ToastPosition = (typeof toastPositions)[number]

/** The payload of the `toast` event. */
export interface Toast {
  message: string
  level: ToastLevel
  /** Milliseconds until it hides; 0 keeps it until it is closed. */
  timeout: number
  position: ToastPosition
}

export type ToastOptions = Partial<Pick<Toast, 'timeout' | 'position'>>

/** Picks the level of a toast, which is `info` until one of these is called. */
export type ToastLevels = Record<ToastLevel, () => void>

/** A toast with the defaults filled in: `info`, five seconds, bottom right. */
export function createToast(message: string, options: Partial<Omit<Toast, 'message'>> = {}): Toast {
  const { level = 'info', timeout = 5000, position = 'bottom-right' } = options
  return { message, level, timeout, position }
}
