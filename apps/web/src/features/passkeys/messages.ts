import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Passkeys are tied to a host name. Open {url} to use them.':
      'Passkeys sind an einen Hostnamen gebunden. Öffnen Sie {url}, um sie zu verwenden.',
    'This browser does not support passkeys.': 'Dieser Browser unterstützt keine Passkeys.',
    'This device has a passkey for your account already.':
      'Dieses Gerät hat bereits einen Passkey für Ihr Konto.',
    'No passkey was used. Try again.': 'Es wurde kein Passkey verwendet. Versuchen Sie es erneut.',
    Name: 'Name',
    'To tell it from your others, such as “Work laptop”.':
      'Zur Unterscheidung von Ihren anderen, etwa „Arbeitslaptop“.',
    'Passkeys need a host name and HTTPS. An administrator gives the server its address with SERVER_BASE_URL.':
      'Passkeys brauchen einen Hostnamen und HTTPS. Die Administration gibt dem Server seine Adresse mit SERVER_BASE_URL.',
    Passkeys: 'Passkeys',
    'Sign in with your fingerprint, face or PIN instead of your password.':
      'Melden Sie sich mit Fingerabdruck, Gesicht oder PIN statt mit Ihrem Passwort an.',
    'Edit {name}': '{name} bearbeiten',
    Edit: 'Bearbeiten',
    'Add a passkey': 'Passkey hinzufügen',
    'Last used {when}': 'Zuletzt benutzt: {when}',
    'Never used': 'Nie benutzt',
    'Added {date}': 'Hinzugefügt am {date}',
    'The passkey could not be added. Try again.':
      'Der Passkey konnte nicht hinzugefügt werden. Versuchen Sie es erneut.',
    'The passkey “{name}” was added.': 'Der Passkey „{name}“ wurde hinzugefügt.',
    'The passkey was renamed.': 'Der Passkey wurde umbenannt.',
    'The passkey “{name}” was removed.': 'Der Passkey „{name}“ wurde entfernt.',
    'Your device or password manager will ask you to confirm.':
      'Ihr Gerät oder Ihr Passwortmanager wird Sie um Bestätigung bitten.',
    'Passkeys need JavaScript.': 'Passkeys brauchen JavaScript.',
    'Create passkey': 'Passkey erstellen',
    'Remove passkey': 'Passkey entfernen',
    'Use a passkey': 'Passkey verwenden',
    'This passkey was not accepted. Try again, or use your password.':
      'Dieser Passkey wurde nicht angenommen. Versuchen Sie es erneut oder verwenden Sie Ihr Passwort.',
    'An account can have {count} passkeys. Remove one first.':
      'Ein Konto kann {count} Passkeys haben. Entfernen Sie zuerst einen.',
    '{subject} added the passkey “{name}”.': '{subject} hat den Passkey „{name}“ hinzugefügt.',
    '{subject} removed the passkey “{name}”.': '{subject} hat den Passkey „{name}“ entfernt.',
  },
})
