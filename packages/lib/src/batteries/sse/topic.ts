import type { Deps } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import type { Context, User } from '../../web/context/index.ts'
import { type Access, teamCan } from '../../web/routing/index.ts'

/** What pages listen to and messages are sent to. Call a topic to get one. */
export interface Channel {
  readonly channel: string
}

/** Whether a user may listen to the channel of this id. It is asked again before each delivery. */
export type TopicRule = (user: User, id: number, deps: Deps) => boolean | Promise<boolean>

/** What a feature lists in its `topics`. */
export interface AnyTopic {
  readonly topic: string
  readonly access: Access
  readonly allows: TopicRule | undefined
}

export interface Topic<Id extends [] | [id: number]> extends AnyTopic {
  (...id: Id): Channel
}

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** The topics that this feature's pages listen to. */
    topics?: readonly AnyTopic[]
  }
}

/** The name under which a page asks for the messages to its own user. */
export const me = 'me'

/**
 * Declares a topic and who may listen to it. With a rule it has one channel for each id.
 *
 * @example
 * const news = topic('news', signedIn) // news()
 * const inbox = topic('inbox', can('mail:read'), (user, id) => user.id === id) // inbox(7)
 */
export function topic(name: string, access: Access): Topic<[]>
export function topic(name: string, access: Access, allows: TopicRule): Topic<[id: number]>
export function topic(name: string, access: Access, allows?: TopicRule): Topic<[] | [id: number]> {
  checkName(name)
  if (access.team)
    throw new UserError(`The topic "${name}" is for a team's members. Declare it with teamTopic().`)
  const channelOf = (id?: number): Channel => ({ channel: allows ? `${name}:${id}` : name })
  return Object.assign(channelOf, { topic: name, access, allows })
}

/**
 * Declares a topic with a channel for each team, and within it one for each id. It admits the members whose role
 * has the permission.
 *
 * @example const ticketsOf = teamTopic('tickets', 'ticket:list') // ticketsOf(teamId), ticketsOf(teamId, 7)
 */
export function teamTopic(
  name: string,
  permission: string,
): AnyTopic & ((teamId: number, id?: number) => Channel) {
  checkName(name)
  const channelOf = (teamId: number, id?: number): Channel => ({
    channel: `${name}:${teamId}${id === undefined ? '' : `:${id}`}`,
  })
  return Object.assign(channelOf, { topic: name, access: teamCan(permission), allows: undefined })
}

function checkName(name: string): void {
  if (/^[a-z][\w-]{0,39}$/i.test(name) && name !== me) return
  throw new UserError(`"${name}" cannot name a topic. Use up to 40 letters, digits, _ and -, and not "me".`)
}

export type MayListen = (ctx: Context<User>, channel: string) => Promise<boolean>

/** The access rules of all features' topics as one question. A channel that none declares is refused. */
export function listeningRules({ features }: Pick<Deps, 'features'>): MayListen {
  const owners = new Map<string, [AnyTopic, { name: string }]>()
  for (const feature of features.list) {
    for (const declared of feature.topics ?? []) {
      const other = owners.get(declared.topic)?.[1].name
      if (other) {
        throw new UserError(
          `Both "${other}" and "${feature.name}" bring the topic "${declared.topic}". Rename one.`,
        )
      }
      owners.set(declared.topic, [declared, feature])
    }
  }

  return async (ctx, channel) => {
    if (channel === me) return true
    const [, name = '', id, inner] = /^([\w-]+)(?::(0|[1-9]\d{0,14})(:\d{1,15})?)?$/.exec(channel) ?? []
    const [declared, feature] = owners.get(name) ?? []
    if (declared?.access.team) {
      const team = id === undefined ? undefined : await features.findTeam?.(ctx.user, Number(id))
      return ctx.asMember(team, () => declared.access.admits(ctx))
    }
    if (!declared || !feature || inner || !declared.access.admits(ctx)) return false
    if (!declared.allows) return id === undefined
    return id !== undefined && declared.allows(ctx.user, Number(id), features.depsOf(feature))
  }
}
