import type { Child, Html } from '../html/index.ts'
import { t } from './messages.ts'

export interface DialogProps {
  title: string
  /** The page without the dialog, for a browser without JavaScript. */
  closeUrl: string
  children: Child
}

/**
 * A modal that opens when it reaches the page, and is gone once it is closed or swapped away. Without
 * JavaScript it is a box in the page.
 *
 * @example <Partial id="dialog">{form && <Dialog title="New" closeUrl={paths.list()}>…</Dialog>}</Partial>
 */
export function Dialog({ title, closeUrl, children }: DialogProps): Html {
  return (
    <dialog
      open
      data-modal
      aria-label={title}
      class="border rounded-3 shadow p-4 bg-body text-body z-3"
      style="width: 30rem; max-width: calc(100% - 2rem)"
    >
      <div class="d-flex justify-content-between gap-3 mb-2">
        <h2 class="h5">{title}</h2>
        <a class="btn-close" href={closeUrl} hx-boost="false" data-close-modal>
          <span class="visually-hidden">{t('Close')}</span>
        </a>
      </div>
      {children}
    </dialog>
  )
}
