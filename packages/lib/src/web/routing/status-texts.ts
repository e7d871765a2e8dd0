import { t } from './messages.ts'

/** The usual words for an error status, in the visitor's language. */
export function statusTexts(status: number, retryAfterSeconds: number): { title: string; message: string } {
  switch (status) {
    case 401:
      return { title: t('Not signed in'), message: t('Sign in to continue.') }
    case 403:
      return { title: t('Access denied'), message: t('You do not have permission to do that.') }
    case 404:
      return { title: t('Not found'), message: t('That page or item does not exist, or not any more.') }
    case 413:
      return { title: t('Too large'), message: t('What you sent is too large.') }
    case 429: {
      const minutes = Math.ceil((retryAfterSeconds || 60) / 60)
      const message = t(
        'Too many attempts. Try again in {minutes, plural, one {a minute} other {# minutes}}.',
        {
          minutes,
        },
      )
      return { title: t('Too many requests'), message }
    }
    case 503:
      return { title: t('Unavailable'), message: t('The service is unavailable. Try again in a moment.') }
    case 504:
      return { title: t('Timed out'), message: t('That took too long. Try again in a moment.') }
    default:
      return status < 500
        ? { title: t('Request refused'), message: t('The server cannot accept that request.') }
        : { title: t('Something went wrong'), message: t('Something went wrong on our side. Try again.') }
  }
}
