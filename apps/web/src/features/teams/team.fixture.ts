import type { TestApp } from '../../testing.ts'

let count = 0

/** A new team with a signed-in client for each of its three roles. None has an app-wide role. */
export async function sampleTeam(app: TestApp, name = `Team ${++count}`) {
  const { teams } = app.deps
  const [owner, admin, member] = [await app.signInAs(), await app.signInAs(), await app.signInAs()]
  const team = await teams.create({ name }, owner.user)
  await teams.setRole(team, admin.user.id, 'admin', 'app')
  await teams.setRole(team, member.user.id, 'member', 'app')
  const url = `/t/${team.slug}`
  return {
    team,
    url,
    owner,
    admin,
    member,
    roleOf: async ({ user }) => (await teams.membership(user, team.id))?.role,
    urlOf: async ({ user }) =>
      `${url}/members/${(await teams.members.of(team).of({ userId: user.id }).list())[0].id}`,
  }
}
