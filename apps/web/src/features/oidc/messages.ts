import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Sign in': 'Anmelden',
    'Sign in with {provider}': 'Mit {provider} anmelden',
    'Sign in as {username}': 'Als {username} anmelden',
    'This link has expired or was used. Ask for a new one.':
      'Dieser Link ist abgelaufen oder wurde schon benutzt. Bitten Sie um einen neuen.',
    'That did not work': 'Das hat nicht geklappt',
    'Back to your account': 'Zurück zu Ihrem Konto',
    'Back to signing in': 'Zurück zur Anmeldung',
    'This sign-in took too long, was used, or began in another browser.':
      'Diese Anmeldung hat zu lange gedauert, wurde schon benutzt oder in einem anderen Browser begonnen.',
    '{provider} does not answer. Try again in a moment.':
      '{provider} antwortet nicht. Versuchen Sie es gleich noch einmal.',
    '{provider} did not sign you in: it was cancelled, or you have no access there.':
      '{provider} hat Sie nicht angemeldet: Der Vorgang wurde abgebrochen, oder Ihnen fehlt dort der Zugang.',
    'The answer from {provider} was not accepted. If it happens again, tell an administrator of request {id}.':
      'Die Antwort von {provider} wurde nicht angenommen. Wenn das wieder geschieht, nennen Sie der Administration die Anfrage {id}.',
    '{label} at {provider} is not linked to your account.':
      '{label} bei {provider} ist nicht mit Ihrem Konto verknüpft.',
    '{provider} did not confirm that you have just signed in.':
      '{provider} hat nicht bestätigt, dass Sie sich gerade angemeldet haben.',
    '{provider} left out your groups, so you lack their roles. Tell an administrator.':
      '{provider} hat Ihre Gruppen ausgelassen, daher fehlen Ihnen deren Rollen. Wenden Sie sich an die Administration.',
    'Your account is disabled. Ask an administrator.':
      'Ihr Konto ist gesperrt. Wenden Sie sich an die Administration.',
    'A new account takes a verified address at {domains}. You are {label} at {provider}.':
      'Ein neues Konto braucht eine bestätigte Adresse bei {domains}. Sie sind bei {provider} {label}.',
    '{label} at {provider} is linked to no account here. If you have one, sign in to it another way, and link it on its account page. Otherwise ask an administrator.':
      '{label} bei {provider} ist hier mit keinem Konto verknüpft. Wenn Sie eines haben, melden Sie sich auf anderem Weg an und verknüpfen Sie es auf der Kontoseite. Wenden Sie sich sonst an die Administration.',
    '{label} at {provider} is linked to an account already.':
      '{label} bei {provider} ist bereits mit einem Konto verknüpft.',
    '{label} at {provider} now opens your account.': '{label} bei {provider} öffnet jetzt Ihr Konto.',
    '{label} at {provider} no longer opens your account.':
      '{label} bei {provider} öffnet Ihr Konto nicht mehr.',
    'This is your last way in, so it stays.': 'Dies ist Ihr letzter Zugang, daher bleibt er bestehen.',
    'Single sign-on': 'Single Sign-on',
    'Last used {when}': 'Zuletzt benutzt: {when}',
    Unlink: 'Trennen',
    'Unlink {label}': '{label} trennen',
    'Link an account at {provider}': 'Ein Konto bei {provider} verknüpfen',
    'Link this account?': 'Dieses Konto verknüpfen?',
    'Whoever signs in as {label} at {provider} will be {username} here.':
      'Wer sich bei {provider} als {label} anmeldet, ist hier {username}.',
    'Link account': 'Konto verknüpfen',
    Cancel: 'Abbrechen',
    'The link was removed.': 'Die Verknüpfung wurde entfernt.',
    'Single sign-on was linked for {subject}.': 'Single Sign-on wurde für {subject} verknüpft.',
    '{actor} unlinked single sign-on for {subject}.': '{actor} hat Single Sign-on für {subject} getrennt.',
    '{actor} made a sign-in link for {subject}.': '{actor} hat einen Anmeldelink für {subject} erstellt.',
  },
})
