import { Icon } from '@hagg/lib/assets'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** A number is the progress of a running export, from 0 to 1. */
export type ExportStatus = 'none' | 'ready' | 'failed' | number

/** Drawn by the list, and sent again by the job as it goes. */
export function ExportPanel({ status }: { status: ExportStatus }): Html {
  return (
    <Partial id="note-export" class={status !== 'none' && 'd-flex align-items-center gap-3 mb-3'}>
      {typeof status === 'number' && (
        <>
          <label for="note-progress">{t('Exporting…')}</label>
          <progress
            id="note-progress"
            class="flex-grow-1"
            style="accent-color: var(--bs-primary)"
            value={status}
          />
          <noscript>
            <a href={paths.list()}>{t('Check again')}</a>
          </noscript>
        </>
      )}
      {status === 'ready' && (
        <a href={paths.export()}>
          <Icon name="download" /> {t('Download the last export')}
        </a>
      )}
      {status === 'failed' && <span class="text-danger-emphasis">{t('The export failed. Try again.')}</span>}
    </Partial>
  )
}
