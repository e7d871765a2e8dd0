import { defineFeature, type Feature } from '@hagg/lib/features'
import { signedIn } from '@hagg/lib/routing'
import { clickToEdit } from './click-to-edit.tsx'
import { counter } from './counter.tsx'
import { deleteWithConfirm } from './delete.tsx'
import { dependentSelects } from './dependent-selects.tsx'
import { allFields } from './fields.tsx'
import { galleryPath, showGallery, withWayBack } from './gallery.tsx'
import { infiniteScroll } from './infinite-scroll.tsx'
import { jsonView } from './json.tsx'
import { lazyLoad } from './lazy-load.tsx'
import { liveSearch } from './live-search.tsx'
import { t } from './messages.ts'
import { modalForm } from './modal-form.tsx'
import { progressBar } from './progress.tsx'
import { tabs } from './tabs.tsx'

const all = [
  clickToEdit,
  modalForm,
  deleteWithConfirm,
  liveSearch,
  infiniteScroll,
  tabs,
  lazyLoad,
  progressBar,
  counter,
  dependentSelects,
  jsonView,
  allFields,
]

/** Working pages to copy, one to a file. They keep their state in the session or the URL. */
export const patterns: Feature = defineFeature({
  name: 'patterns',
  nav: [{ label: () => t('Patterns'), to: galleryPath, icon: 'grid', order: 90 }],
  routes(route, deps) {
    route.get(galleryPath, signedIn, showGallery(all))
    route.group({ prefix: '/patterns', access: signedIn, layout: withWayBack }, (route) => {
      for (const pattern of all) pattern.routes(route, deps)
    })
  },
})
