import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Second step': 'Zweiter Schritt',
    'Authenticator app': 'Authenticator-App',
    'On. Your password alone does not sign in.': 'An. Ihr Passwort allein genügt nicht zur Anmeldung.',
    'Off. With it, a stolen password is not enough.': 'Aus. Mit ihr genügt ein gestohlenes Passwort nicht.',
    'Turn off…': 'Ausschalten …',
    'Set up': 'Einrichten',
    'Recovery codes': 'Codes für den Notfall',
    '{count, plural, one {# recovery code is left.} other {# recovery codes are left.}}':
      '{count, plural, one {# Wiederherstellungscode ist übrig.} other {# Wiederherstellungscodes sind übrig.}}',
    'Get new codes…': 'Neue Codes …',
    'Get new recovery codes?': 'Neue Codes erzeugen?',
    'The old ones stop working.': 'Die alten gelten dann nicht mehr.',
    'Get new codes': 'Neue Codes erzeugen',
    'Your recovery codes were replaced.': 'Ihre Wiederherstellungscodes wurden ersetzt.',
    'Turn off the authenticator app?': 'Authenticator-App ausschalten?',
    'Its codes and your recovery codes stop working.':
      'Ihre Codes und die Wiederherstellungscodes gelten dann nicht mehr.',
    'Turn off': 'Ausschalten',
    'The authenticator app was turned off.': 'Die Authenticator-App wurde ausgeschaltet.',
    'Each signs you in once if you lose the app. Keep them somewhere safe: you will not see them again.':
      'Jeder dieser Wiederherstellungscodes meldet Sie einmal an, wenn Sie die App verlieren. Bewahren Sie sie sicher auf: Sie werden nur jetzt angezeigt.',
    'I have saved them': 'Ich habe sie gesichert',
    Cancel: 'Abbrechen',
    Code: 'Code',
    'If you have lost the app, enter one of your recovery codes.':
      'Wenn Sie die App verloren haben, geben Sie einen Ihrer Wiederherstellungscodes ein.',
    'The server cannot check codes from your app. Use a recovery code, and tell an administrator.':
      'Der Server kann Codes aus Ihrer App nicht prüfen. Verwenden Sie einen Wiederherstellungscode und informieren Sie die Administration.',
    'This code is wrong or was used already.': 'Dieser Code ist falsch oder wurde schon benutzt.',
    'One of your recovery codes was used to sign in.':
      'Einer Ihrer Wiederherstellungscodes wurde zur Anmeldung benutzt.',
    'That took too long. Sign in again.': 'Das hat zu lange gedauert. Melden Sie sich erneut an.',
    'Enter your code': 'Geben Sie Ihren Code ein',
    'Your authenticator app shows six digits.': 'Ihre Authenticator-App zeigt sechs Ziffern.',
    Continue: 'Weiter',
    'Code from the app': 'Code aus der App',
    'Signing in now takes a code from an authenticator app.':
      'Die Anmeldung verlangt jetzt einen Code aus einer Authenticator-App.',
    'This code is wrong. Check that the clock of your phone is right.':
      'Dieser Code ist falsch. Prüfen Sie, ob die Uhr Ihres Telefons richtig geht.',
    'The authenticator app is on, and your other devices are signed out.':
      'Die Authenticator-App ist eingeschaltet, und Ihre anderen Geräte sind abgemeldet.',
    'Set up an authenticator app': 'Authenticator-App einrichten',
    'Every account here needs one.': 'Jedes Konto hier braucht eine.',
    'Scan this with the app, and enter the code that it shows.':
      'Scannen Sie dies mit der App und geben Sie den Code ein, den sie zeigt.',
    'Or type in this key:': 'Oder geben Sie diesen Schlüssel ein:',
    'Turn on': 'Einschalten',
    'QR code': 'QR-Code',
    '{subject} set up an authenticator app.': '{subject} hat eine Authenticator-App eingerichtet.',
    '{subject} turned their authenticator app off.': '{subject} hat die Authenticator-App ausgeschaltet.',
    '{subject} got new recovery codes.': '{subject} hat neue Wiederherstellungscodes erhalten.',
    '{subject} used a recovery code.': '{subject} hat einen Wiederherstellungscode benutzt.',
    'Protect your account with an authenticator app': 'Das Konto mit einer Authenticator-App schützen',
  },
})
