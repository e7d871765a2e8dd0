import { param, path } from '@hagg/lib/routing'

/** The page's samples use `deps.mail` and `deps.teams`. */
export const needs = { mail: '*', teams: '*' }

export type Ticket = { id: number; teamId: number; title: string; assigneeId: number | null }
export const paths = { show: path('/tickets/:id', { params: { id: param.id } }) }
