import { Icon } from '../assets/index.ts'
import type { Html } from '../html/index.ts'
import { t } from './messages.ts'

interface SecretProps {
  id: string
  /** It may have several lines. */
  text: string
  /** What it is saved as, such as `recovery-codes.txt`. */
  fileName: string
}

/** A text that is shown only once, to copy or to save. The file is made from the page, so the server keeps nothing. */
export function Secret({ id, text, fileName }: SecretProps): Html {
  return (
    <div class="secret">
      <pre id={id} translate="no" dir="ltr">
        {text}
      </pre>
      <button
        type="button"
        class="btn btn-sm btn-outline-secondary"
        data-copy={id}
        data-copied={t('Copied.')}
        hidden
      >
        <Icon name="copy" /> {t('Copy')}
      </button>
      <a
        class="btn btn-sm btn-outline-secondary"
        href={`data:text/plain;charset=utf-8,${encodeURIComponent(`${text.toWellFormed()}\n`)}`}
        download={fileName}
        hx-boost="false"
      >
        <Icon name="download" /> {t('Save as a file')}
      </a>
    </div>
  )
}
