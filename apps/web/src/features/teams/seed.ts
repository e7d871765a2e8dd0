import type { Deps } from '@hagg/lib/features'

/** The owner comes first. */
const samples = {
  'Sample studio': {
    'amber.heron': 'owner',
    'blue.heron': 'admin',
    'golden.heron': 'member',
    'olive.wren': 'member',
  },
  'Sample workshop': { 'amber.wren': 'owner', 'blue.wren': 'admin', 'olive.wren': 'member' },
}

/** Two teams of the sample users, one of whom is in both. */
export async function addSampleTeams({ teams, users }: Deps): Promise<void> {
  for (const [name, roles] of Object.entries(samples)) {
    const slug = name.toLowerCase().replace(' ', '-')
    const owner = await users.byLogin(Object.keys(roles)[0] ?? '')
    if (!owner || (await teams.bySlug(slug))) continue
    const team = await teams.create({ name, slug }, owner)
    for (const [username, role] of Object.entries(roles)) {
      const user = await users.byLogin(username)
      if (user) await teams.setRole(team, user.id, role, 'app')
    }
  }
}
