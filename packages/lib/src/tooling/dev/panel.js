// Lists the type errors in a corner. It is outside the body and has a shadow root, so swaps and the app's styles miss it.
const foldedKey = 'dev-panel-folded'
const host = document.createElement('dev-panel')
const shadow = host.attachShadow({ mode: 'open' })
const sheet = Object.assign(document.createElement('link'), { rel: 'stylesheet' })
const heading = element('summary', '')
const list = element('ol', '')
const box = element('details', 'panel', heading, list)

Object.assign(host, { lang: 'en', dir: 'ltr', role: 'region', ariaLabel: 'Type errors' })
Object.assign(box, { hidden: true, open: !sessionStorage.getItem(foldedKey) })
heading.ariaLive = 'polite'
list.tabIndex = 0
sheet.addEventListener('load', () => (box.hidden = false))
box.addEventListener('toggle', () => sessionStorage.setItem(foldedKey, box.open ? '' : 'yes'))
shadow.append(sheet, box)

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className })
  made.append(...children)
  return made
}

/** @param {import('./type-errors.ts').TypeFault} error */
function item({ place, code, message, excerpt }) {
  const [before = '', at = '', after = ''] = excerpt ?? []
  return element(
    'li',
    '',
    element('p', 'place', element('span', '', place), element('span', 'quiet', code)),
    element('p', 'message', message),
    excerpt ? element('pre', '', before, element('mark', '', at), after) : '',
  )
}

/**
 * @param {import('./type-errors.ts').TypeReport} report
 * @param {string} styles
 */
export function show({ errors, total, outdated }, styles) {
  if (total === 0) return host.remove()
  if (!sheet.href) sheet.href = styles
  box.classList.toggle('outdated', outdated)
  heading.replaceChildren(
    element('strong', '', total === 1 ? '1 type error' : `${total} type errors`),
    element('span', 'quiet', outdated ? 'Checking again…' : ''),
  )
  const more = total - errors.length
  list.replaceChildren(...errors.map(item), more > 0 ? element('li', 'quiet', `And ${more} more.`) : '')
  if (!host.isConnected) document.documentElement.append(host)
}
