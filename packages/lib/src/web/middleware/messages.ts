import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'This request came from another site, so it was refused.':
      'Diese Anfrage kam von einer anderen Website und wurde deshalb abgelehnt.',
    'This form has expired. Reload the page and try again.':
      'Dieses Formular ist abgelaufen. Laden Sie die Seite neu und versuchen Sie es erneut.',
    'What you sent is too large. The limit is {size}.':
      'Die gesendeten Daten sind zu groß. Die Grenze liegt bei {size}.',
    'This address is a part of a page, and cannot be opened alone.':
      'Diese Adresse ist ein Teil einer Seite und lässt sich nicht allein öffnen.',
    'This form had expired. Send it again.': 'Dieses Formular war abgelaufen. Senden Sie es erneut.',
  },
})
