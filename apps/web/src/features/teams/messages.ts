import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Team: 'Team',
    Teams: 'Teams',
    Name: 'Name',
    'Short name': 'Kurzname',
    Number: 'Nummer',
    Created: 'Angelegt',
    'Team home': 'Team-Startseite',
    'Switch team': 'Team wechseln',
    'All teams…': 'Alle Teams …',
    'Groups of users who share their entries.': 'Gruppen von Benutzern, die ihre Einträge teilen.',
    'You are in no team yet. Create one, or ask someone to invite you to theirs.':
      'Sie sind noch in keinem Team. Legen Sie eines an, oder bitten Sie jemanden um eine Einladung.',
    'You are in no team yet. Ask someone to invite you to theirs, and open the link that you get.':
      'Sie sind noch in keinem Team. Bitten Sie jemanden um eine Einladung und öffnen Sie den Link, den Sie erhalten.',
    'New team': 'Neues Team',
    'Create team': 'Team anlegen',
    'You will be its owner.': 'Sie werden sein Inhaber.',
    'It stands in the addresses of the team, and cannot be changed. Leave it empty to take the name.':
      'Er steht in den Adressen des Teams und lässt sich nicht ändern. Leer lassen, um den Namen zu nehmen.',
    'A name is one line of up to {max} characters.': 'Ein Name ist eine Zeile mit bis zu {max} Zeichen.',
    'A short name has up to {max} of a to z and 0 to 9, with - between words.':
      'Ein Kurzname hat bis zu {max} Zeichen aus a bis z und 0 bis 9, mit - zwischen Wörtern.',
    'The short name “{slug}” is taken.': 'Der Kurzname „{slug}“ ist vergeben.',
    'The team was created.': 'Das Team wurde angelegt.',
    'Your role: {role}': 'Ihre Rolle: {role}',
    Rename: 'Umbenennen',
    'Rename the team': 'Team umbenennen',
    'The team was renamed.': 'Das Team wurde umbenannt.',
    'Leave…': 'Verlassen …',
    'Leave the team': 'Team verlassen',
    'What you have added stays with the team. To come back, you need a new invitation.':
      'Was Sie angelegt haben, bleibt beim Team. Um zurückzukommen, brauchen Sie eine neue Einladung.',
    'You have left “{team}”.': 'Sie haben „{team}“ verlassen.',
    'Delete…': 'Löschen …',
    'Delete the team': 'Team löschen',
    'All its entries and files will be gone for good, for every member.':
      'Alle seine Einträge und Dateien gehen für alle Mitglieder endgültig verloren.',
    'Type {team} to confirm': 'Geben Sie zur Bestätigung {team} ein',
    'That is not the name of the team.': 'Das ist nicht der Name des Teams.',
    'Rows in “{table}” still refer to this team or its entries.':
      'Einträge in „{table}“ verweisen noch auf dieses Team oder seine Einträge.',
    '“{team}” was deleted.': '„{team}“ wurde gelöscht.',
    Cancel: 'Abbrechen',

    Members: 'Mitglieder',
    'Team members': 'Teammitglieder',
    'Who is in which team, and with which role.': 'Wer mit welcher Rolle in welchem Team ist.',
    '{count, plural, one {# member} other {# members}}':
      '{count, plural, one {# Mitglied} other {# Mitglieder}}',
    Username: 'Benutzername',
    Role: 'Rolle',
    Joined: 'Beigetreten',
    Owner: 'Inhaber',
    Admin: 'Admin',
    Member: 'Mitglied',
    Change: 'Ändern',
    'The role was changed.': 'Die Rolle wurde geändert.',
    'Make owner': 'Zum Inhaber machen',
    'Remove…': 'Entfernen …',
    'Remove from the team': 'Aus dem Team entfernen',
    'They lose all access to it at once. What they have added stays.':
      'Der Zugang endet sofort. Was die Person angelegt hat, bleibt.',
    '{username} was removed.': '{username} wurde entfernt.',
    'Hand over…': 'Übergeben …',
    'Hand the team over': 'Team übergeben',
    'They become its owner, and you an admin. Only an owner can undo this.':
      'Die Person wird Inhaber, und Sie werden Admin. Nur ein Inhaber kann das rückgängig machen.',
    '{username} now owns the team.': 'Das Team gehört jetzt {username}.',
    'You cannot give a role above your own, or change someone who has one.':
      'Sie können keine Rolle über Ihrer eigenen vergeben und niemanden ändern, der eine solche hat.',
    '{username} is the last owner of “{team}”. Hand the team over or delete it first.':
      '{username} ist der letzte Inhaber von „{team}“. Übergeben oder löschen Sie zuerst das Team.',
    'The policy has no role “team:{role}”. Its team roles are: {known}.':
      'Die Richtlinie kennt keine Rolle „team:{role}“. Ihre Teamrollen sind: {known}.',

    Invitations: 'Einladungen',
    Invite: 'Einladen',
    'Invite someone': 'Jemanden einladen',
    Email: 'E-Mail',
    For: 'Für',
    From: 'Von',
    Expires: 'Läuft ab',
    'Whoever has the link': 'Wer den Link hat',
    'Leave it empty to get a link that you pass on yourself.':
      'Leer lassen, um einen Link zu erhalten, den Sie selbst weitergeben.',
    'Only people who have an account here can accept.': 'Annehmen kann nur, wer hier ein Konto hat.',
    'An invitation is on its way to {email}.': 'Eine Einladung an {email} ist unterwegs.',
    'Pass this link on. It lets one person in, and you will not see it again.':
      'Geben Sie diesen Link weiter. Er gilt für eine Person und wird nur jetzt angezeigt.',
    'No pending invitations.': 'Keine Einladung ist offen.',
    Revoke: 'Zurückziehen',
    'The invitation was revoked.': 'Die Einladung wurde zurückgezogen.',
    'You are invited to “{team}”': 'Einladung zu „{team}“',
    '{inviter} invites you to the team “{team}” at {app}. Your role: {role}.':
      '{inviter} lädt Sie in das Team „{team}“ bei {app} ein. Ihre Rolle: {role}.',
    'Open the invitation': 'Einladung öffnen',
    'The link works once and expires {when}.': 'Der Link gilt einmal und läuft {when} ab.',

    'Join “{team}”': '„{team}“ beitreten',
    '{inviter} invites you. Your role: {role}.': '{inviter} lädt Sie ein. Ihre Rolle: {role}.',
    'Join as {username}': 'Als {username} beitreten',
    'Sign in to join': 'Zum Beitreten anmelden',
    'Create account and join': 'Konto anlegen und beitreten',
    'Do you have an account?': 'Haben Sie schon ein Konto?',
    'If you have no account, ask an administrator for one.':
      'Wenn Sie kein Konto haben, bitten Sie die Administration um eines.',
    'Welcome to the team.': 'Willkommen im Team.',
    'You are in this team already.': 'Sie sind bereits in diesem Team.',
    'This invitation is for {email}, which is not the address of {username}. Sign in with that account, or ask for a link.':
      'Diese Einladung gilt für {email}, und das ist nicht die Adresse von {username}. Melden Sie sich mit jenem Konto an, oder bitten Sie um einen Link.',
    'This invitation has expired, was used or was withdrawn. Ask for a new one.':
      'Diese Einladung ist abgelaufen, wurde schon benutzt oder zurückgezogen. Bitten Sie um eine neue.',
    '{actor} created the team “{subject}”.': '{actor} hat das Team „{subject}“ angelegt.',
    '{actor} renamed a team to “{subject}”.': '{actor} hat ein Team in „{subject}“ umbenannt.',
    '{actor} deleted the team “{subject}”.': '{actor} hat das Team „{subject}“ gelöscht.',
    '{subject} joined the team “{team}”.': '{subject} ist dem Team „{team}“ beigetreten.',
    '{subject} left the team “{team}”.': '{subject} hat das Team „{team}“ verlassen.',
    '{actor} removed {subject} from the team “{team}”.':
      '{actor} hat {subject} aus dem Team „{team}“ entfernt.',
    '{actor} changed the role of {subject} in the team “{team}”.':
      '{actor} hat die Rolle von {subject} im Team „{team}“ geändert.',
    '{actor} invited {subject} to the team “{team}”.':
      '{actor} hat {subject} in das Team „{team}“ eingeladen.',
    '{actor} revoked the invitation of {subject} to the team “{team}”.':
      '{actor} hat die Einladung von {subject} in das Team „{team}“ widerrufen.',
    'Your teams': 'Ihre Teams',
    '{count, plural, one {{title} is an owner} other {# members are owners}} now.':
      '{count, plural, one {{title} ist} other {# Mitglieder sind}} jetzt Inhaber.',
    '{count, plural, one {{title} was} other {# members were}} removed.':
      '{count, plural, one {{title} wurde} other {# Mitglieder wurden}} entfernt.',
  },
})
