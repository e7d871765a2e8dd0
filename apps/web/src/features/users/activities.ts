import { type Tellings, tellingOf } from '@hagg/lib/features'
import { t } from './messages.ts'
import { userStore } from './store.ts'

export const activities: Tellings = {
  'user.create': tellingOf(userStore, (one) => t('{actor} created the user {subject}.', one)),
  'user.update': tellingOf(userStore, (one) => t('{actor} changed the user {subject}.', one)),
  'user.delete': (one) => t('{actor} deleted the user {subject}.', one),
  'user.password': (one) => t('{actor} set a new password for {subject}.', one),
  'user.grant': (one) => t('{actor} gave {subject} the role {role}.', { ...one, role: one.detail('role') }),
}
