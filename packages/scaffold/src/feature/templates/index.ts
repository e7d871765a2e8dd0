import { Icon, type IconName } from '@hagg/lib/assets'
import { ownerOf } from '@hagg/lib/db'
import { capital } from '../../words.ts'
import type { Plan } from '../plan.ts'
import { code, editRule, onlyIf } from './code.ts'

function isIcon(name: string): boolean {
  try {
    // It throws at a name that is none.
    return Boolean(Icon({ name: name as IconName }))
  } catch {
    return false
  }
}

export function index(plan: Plan): string {
  const { names, owner, parent, api, needs, links, references, files, text, existing } = plan
  const { many, stem, Stem, Stems, slug } = names
  const can = owner?.kind === 'team' ? 'teamCan' : 'can'
  const linkTables = links.map(({ link }) => link.variable)
  const withFiles = files.length > 0 ? ', withFiles' : ''
  // What belongs to a user or a team is not for those who read the audit log.
  const recorded = !owner && !(parent && ownerOf(parent.table))
  const history = many === 'history' ? 'changes' : 'history'
  const pages = many === 'pages' ? 'handlers' : 'pages'
  const edit = editRule(plan)
  const mayEdit = edit.around(`${can}('${slug}:update')`)
  return code`
import { defineFeature, type Feature, historyOf } from '@hagg/lib/features'
import { rowRule } from '@hagg/lib/records'
import { ${can} } from '@hagg/lib/routing'
import { api } from './api.ts'
import { ${names.form} } from './form.tsx'
import { t } from './messages.ts'
import * as ${pages} from './pages.tsx'
import { paths } from './paths.ts'
import { ${[`${many} as ${many}Table`, ...linkTables]} } from './schema.ts' ${onlyIf(!existing)}
import { ${stem}Section } from './section.tsx'
import { ${names.store} } from './store.ts'

export { ${[!existing && `${many}Table`, `paths as ${stem}Paths`]} }

declare module '@hagg/lib/features' {
  interface Services {
    ${many}: ReturnType<typeof ${names.store}>
  }
}

const ${history} = historyOf(${names.store}, ${recorded && text.lazy(capital(names.plural))}) ${onlyIf(recorded)}

export const ${many}: Feature = defineFeature({
  name: '${many}',
  needs: { ${needs.map((name) => `'${name}': '*'`)} },
  tables: [${[`${many}Table`, ...linkTables]}], ${onlyIf(!existing)}
  service: ({ db }) => ${names.store}(db), ${onlyIf(!withFiles && !recorded)}
  service: ({ db, uploads }) => ${names.store}(db, { afterChange: () => uploads.sweepSoon() }), ${onlyIf(withFiles && !recorded)}
  service: ({ db, record }) => ${names.store}(db, { afterChange: (change) => record(${history}.activity(change)) }), ${onlyIf(!withFiles && recorded)}
  service: ({ db, record, uploads }) => ${names.store}(db, { afterChange: (change) => record(${history}.activity(change)).then(uploads.sweepSoon) }), ${onlyIf(withFiles && recorded)}
  activities: ${history}.activities, ${onlyIf(recorded)}
  nav: [{ label: ${!parent && text.lazy(capital(names.plural))}, to: paths.list, icon: '${[names.folder, slug].find(isIcon) ?? 'collection'}' }],
  sections: [${stem}Section], ${onlyIf(parent)}
  api, ${onlyIf(api)}
  routes(route, deps) {
    const withFiles = deps.uploads.accept(${names.form}) ${onlyIf(withFiles)}
    ${edit.line}
    route.get(paths.list, ${can}('${slug}:list'), ${pages}.list${Stems}(deps))
    route.get(paths.show, ${can}('${slug}:list'), ${pages}.show${Stem}(deps))
    route.get(paths.file, ${can}('${slug}:list'), ${pages}.sendFile(deps)) ${onlyIf(withFiles)}
    route.get(paths.choices, ${can}('${slug}:list'), ${pages}.suggestNames(deps)) ${onlyIf(references.length)}
    route.get(paths.export, ${can}('${slug}:export'), ${pages}.export${Stems}(deps))
    route.get(paths.create, ${can}('${slug}:create'), ${pages}.create${Stem}(deps)) ${onlyIf(!existing?.lacking)}
    route.post(paths.list, ${can}('${slug}:create'), ${pages}.create${Stem}(deps)${withFiles}) ${onlyIf(!existing?.lacking)}
    route.get(paths.edit, ${mayEdit}, ${pages}.edit${Stem}(deps))
    route.post(paths.edit, ${mayEdit}, ${pages}.edit${Stem}(deps)${withFiles})
    route.get(paths.delete, ${can}('${slug}:delete'), ${pages}.delete${Stem}(deps))
    route.post(paths.delete, ${can}('${slug}:delete'), ${pages}.delete${Stem}(deps))
    route.get(paths.deleteMany, ${can}('${slug}:delete'), ${pages}.delete${Stem}(deps)) ${onlyIf(!parent)}
    route.post(paths.deleteMany, ${can}('${slug}:delete'), ${pages}.delete${Stem}(deps)) ${onlyIf(!parent)}
  },
})
`
}
