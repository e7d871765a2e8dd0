import type { PastActivity, Tellings } from '@hagg/lib/features'
import { t } from './messages.ts'

const inTeam = (one: PastActivity) => ({ ...one, team: one.detail('teamName') || one.detail('team') })

export const activities: Tellings = {
  'team.create': (one) => t('{actor} created the team “{subject}”.', one),
  'team.update': (one) => t('{actor} renamed a team to “{subject}”.', one),
  'team.delete': (one) => t('{actor} deleted the team “{subject}”.', one),
  'team.join': (one) => t('{subject} joined the team “{team}”.', inTeam(one)),
  'team.leave': (one) => t('{subject} left the team “{team}”.', inTeam(one)),
  'team.remove': (one) => t('{actor} removed {subject} from the team “{team}”.', inTeam(one)),
  'team.role': (one) => t('{actor} changed the role of {subject} in the team “{team}”.', inTeam(one)),
  'team.invite': (one) => t('{actor} invited {subject} to the team “{team}”.', inTeam(one)),
  'team.revoke': (one) => t('{actor} revoked the invitation of {subject} to the team “{team}”.', inTeam(one)),
}
