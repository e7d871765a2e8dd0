import { can, param, path } from '@hagg/lib/routing'
import { topic } from '@hagg/lib/sse'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('/notes'),
  create: path('/notes/new'),
  exportJob: path('/notes/export'),
  edit: path('/notes/:id', byId),
  delete: path('/notes/:id/delete', byId),
  attachment: path('/notes/:id/attachment', byId),
  apiList: path('/api/v1/notes'),
  apiOne: path('/api/v1/notes/:id', byId),
  apiAttachment: path('/api/v1/notes/:id/attachment', byId),
}

/** Where a user's open lists hear of changes. */
export const notesOf = topic('notes', can('note:list'), (user, id) => user.id === id)
