import { say } from '@hagg/lib/cli'
import { envExample } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import { featureSettings } from '@hagg/lib/features'
import { allOrNothing, type Edits } from '../edits.ts'
import { gitIn, refuseUncommitted } from '../git.ts'
import { originOfClone, originText, readOrigin } from '../origin.ts'
import { type Project, places } from '../project.ts'
import { restartMigrations } from './baseline.ts'
import { pruneDependencies } from './dependencies.ts'
import { readme, unlinkRemoved } from './docs.ts'
import { identityOf, rename, renamedSettings } from './identity.ts'
import { readManifest } from './manifest.ts'
import { removeOptional } from './minimal.ts'
import { removeStarterFiles } from './starter.ts'

/** `hagg init` */
export async function init(project: Project, name: string, { minimal }: { minimal: boolean }): Promise<void> {
  const { root } = project
  const identity = identityOf(name)
  refuseUncommitted(root, ['.'])
  const files = gitIn(root).list(['ls-files', '-z'])

  const notes = await allOrNothing(root, async (edits) => {
    const fresh = readManifest(edits, 'package.json').name === 'hagg'
    if (!fresh && !minimal) {
      throw new UserError(`This project has its own name already. Change it in ${places.settings}.`)
    }
    const before = new Map(files.filter(isText(edits)).map((file) => [file, edits.read(file)]))

    if (fresh) removeStarterFiles(edits, files)
    const removed = await removeOptional(project, edits, files, minimal)
    const kept = project.features.filter((feature) => !removed.includes(feature))
    rename(project, edits, [...before.keys()], identity)
    edits.write('.env.example', envExample(featureSettings(renamedSettings(project, identity), kept)))
    if (fresh) edits.write('README.md', readme(edits, identity))
    // Without a record, a project that has been through `init` is older than its HEAD, and `upgrade` finds out how much.
    const known = readOrigin(root)
    const origin = fresh && !known.commit ? originOfClone(root) : known
    edits.write(places.origin, originText({ ...origin, name: identity.title }))
    unlinkRemoved(edits, files)
    const packages = pruneDependencies(root, edits, before)
    edits.format()

    return [
      `This is now ${identity.title}.`,
      removed.length > 0 &&
        `Removed the feature${removed.length > 1 ? 's' : ''} ${removed.map((feature) => feature.name).join(', ')}.`,
      packages.length > 0 && `Removed the packages ${packages.join(', ')}.`,
      // Last, since it alone changes something that is not a file of the project.
      minimal && removed.length > 0 && (await restartMigrations(project, edits, removed, fresh)),
    ]
  })
  for (const note of notes) if (note) say(note)
  say('Look through "git status" and commit. Then: pnpm hagg new feature posts title:string body:text')
}

const isText = (edits: Edits) => (file: string) =>
  /\.([cm]?[jt]sx?|json|md|ya?ml|css)$/.test(file) && file !== 'pnpm-lock.yaml' && edits.exists(file)
