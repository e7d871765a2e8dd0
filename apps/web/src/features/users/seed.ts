import type { Deps } from '@hagg/lib/features'

const firstNames = ['Amara', 'Björn', 'Chiara', 'Dmitri', 'Elif', 'Zoë']
const lastNames = ['Alvarez', 'Lindqvist', 'Nakamura', 'Okafor', 'Weber']

/** Enough users to search and page through. With no password, role or real address, none is a way in. */
export async function addSampleUsers({ users }: Deps): Promise<void> {
  for (const name of firstNames.flatMap((first) => lastNames.map((last) => `${first} ${last}`))) {
    const username = name.toLowerCase().replace(' ', '.')
    const email = `${username}@sample.invalid`
    if ((await users.byLogin(username)) || (await users.byLogin(email))) continue
    await users.create({ username, name, email }, 'app')
  }
}
