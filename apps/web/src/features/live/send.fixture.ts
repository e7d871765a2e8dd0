// Sends to the first user from a process of its own, as a command would.

import { withDeps } from '@hagg/lib/app'
import { raw } from '@hagg/lib/html'
import { application } from '../../cli.ts'

await withDeps(application, async ({ live }) => {
  const pages = live.toUser(1)
  await pages.swap(raw('<p id="one">First</p><p id="absent">Nowhere</p><p id="two">Second</p>'))
  await pages.swap(raw('<tr><td>Row</td></tr>'), { target: '#rows', swap: 'beforeend' })
  await pages.toast('From afar').info()
})
