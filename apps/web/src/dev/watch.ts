import { develop } from '@hagg/lib/dev'
import { root } from '../root.ts'

await develop({
  root,
  main: () => import('../main.ts'),
  settings: async () => (await import('../settings.ts')).settings,
})
