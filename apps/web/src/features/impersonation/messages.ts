import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Act as a user': 'Als Benutzer handeln',
    'Act as this user…': 'Als dieser Benutzer handeln …',
    'For {minutes, plural, one {# minute} other {# minutes}} you see and do what they can. Changes are recorded under both names.':
      '{minutes, plural, one {# Minute} other {# Minuten}} lang sehen und tun Sie, was diese Person kann. Änderungen werden unter beiden Namen festgehalten.',
    'Username or email': 'Benutzername oder E-Mail',
    Reason: 'Grund',
    'For the audit log.': 'Für das Protokoll.',
    Start: 'Beginnen',
    Stop: 'Beenden',
    'There is no such user.': 'Diesen Benutzer gibt es nicht.',
    'That is you.': 'Das sind Sie selbst.',
    'This user is disabled, or has yet to set up a second factor.':
      'Dieser Benutzer ist gesperrt oder muss noch einen zweiten Faktor einrichten.',
    'This user has rights that you lack.': 'Dieser Benutzer hat Rechte, die Ihnen fehlen.',
    '{by}, you are acting as {username} until {time}.': '{by}, Sie handeln bis {time} als {username}.',
    'You are acting as {username}, and only they can do this.':
      'Sie handeln als {username}, und das kann nur diese Person selbst tun.',
    'Acting as {username} has ended. Your last step was not carried out.':
      'Sie handeln nicht mehr als {username}. Ihr letzter Schritt wurde nicht ausgeführt.',
    'You are yourself again.': 'Sie sind wieder Sie selbst.',
    '{actor} began to act as {subject}.': '{actor} hat begonnen, als {subject} zu handeln.',
    '{actor} stopped acting as {subject}.': '{actor} hat aufgehört, als {subject} zu handeln.',
    '{actor} sent a form to {path} as {subject}.':
      '{actor} hat als {subject} ein Formular an {path} gesendet.',
  },
})
