import { currentScope } from '../../base/scope.ts'
import type { PageEvent, Toast } from '../events/index.ts'
import { drawnOnce, type Html, JsonScript } from '../html/index.ts'
import { t } from './messages.ts'

const isToast = (event: PageEvent): event is { name: 'toast'; payload: Toast } => event.name === 'toast'

/** A screen reader announces only what is added to a live region that was already there. */
const Region = drawnOnce(() => (
  <div
    id="toasts"
    aria-live="polite"
    hx-preserve
    data-close={t('Close')}
    data-unreachable={t('The server cannot be reached. Check your connection and try again.')}
    data-failed={t('The request failed. Try again in a moment.')}
    data-leave={t('Your changes are not saved. Leave anyway?')}
    data-uploading={t('Uploading')}
  />
))

const noEvents = <JsonScript id="initial-events" value={[]} />

/** What the browser script needs in a layout's body: the page's events, and a place for its toasts. */
export function Toasts({ events }: { events: readonly PageEvent[] }): Html {
  const toasts = events.filter(isToast).map(({ payload }) => payload)
  const scope = currentScope()
  const csrfToken = scope.csrfToken?.()
  return (
    <>
      <Region />
      {scope.address && <template id="posted-page" data-address={scope.address} />}
      {events.length > 0 ? <JsonScript id="initial-events" value={events} /> : noEvents}
      {scope.actor?.username !== undefined && <template id="private-page" />}
      {csrfToken && <JsonScript id="csrf-token" value={csrfToken} />}
      {toasts.length > 0 && (
        <noscript>
          {toasts.map(({ message, level }) => (
            <div class={`alert alert-${level === 'error' ? 'danger' : level} m-3`} role="status">
              {message}
            </div>
          ))}
        </noscript>
      )}
    </>
  )
}
