import type { Deps } from '@hagg/lib/features'

const colours = ['Amber', 'Blue', 'Café', 'Golden', 'Olive', 'Rosé']
const animals = ['Badger', 'Heron', 'Lynx', 'Otter', 'Wren']

/** Enough users to search and page through. With no password, role or real address, none is a way in. */
export async function addSampleUsers({ users }: Deps): Promise<void> {
  for (const name of colours.flatMap((colour) => animals.map((animal) => `${colour} ${animal}`))) {
    const username = name.toLowerCase().replace(' ', '.')
    const email = `${username}@sample.invalid`
    if ((await users.byLogin(username)) || (await users.byLogin(email))) continue
    await users.create({ username, name, email }, 'app')
  }
}
