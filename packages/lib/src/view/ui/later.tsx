import { type Child, type Html, slot } from '../html/index.ts'
import { t } from './messages.ts'

interface LaterProps {
  /** What stands there meanwhile. Default: a spinner. In a table, give a row. */
  placeholder?: Child
  /** What stands there if the part fails or never arrives. Default: a warning. */
  failed?: Child
  /** The signal aborts when the visitor leaves or the request's time is up. */
  children?: Child | ((signal: AbortSignal) => Child)
}

/** Marks the slot of a `<Later>`. */
export class LatePart {
  readonly #props: LaterProps

  constructor(props: LaterProps) {
    const { children } = props
    // As markup, a promise may fail before anyone waits for it.
    this.#props = typeof children === 'function' ? props : { ...props, children: <>{children}</> }
  }

  content(signal: AbortSignal): Child {
    const { children } = this.#props
    return typeof children === 'function' ? children(signal) : children
  }

  get placeholder(): Child {
    return (
      this.#props.placeholder ?? (
        <p class="d-flex align-items-center gap-2 text-body-secondary" role="status">
          <span class="spinner-border spinner-border-sm" aria-hidden="true" /> {t('Loading…')}
        </p>
      )
    )
  }

  get failed(): Child {
    return (
      this.#props.failed ?? (
        <p class="alert alert-warning" role="alert">
          {t('This part could not be loaded. Reload the page to try again.')}
        </p>
      )
    )
  }
}

/**
 * A slow part of a page. A browser that opens the page gets the rest at once, and this when it is ready. For htmx,
 * programs and mail it is waited for, like any async part.
 *
 * @example <Later>{async () => <Totals rows={await reports.totals()} />}</Later>
 */
export function Later(props: LaterProps): Html {
  const part = new LatePart(props)
  return slot(part, () => part.content(new AbortController().signal))
}
