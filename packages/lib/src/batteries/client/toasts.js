// Shows `toast` events as Bootstrap toasts, in the region that <Toasts> draws.
;(() => {
  /** @type {(tag: string, classes: string, ...children: (Node | string)[]) => HTMLElement} */
  function element(tag, classes, ...children) {
    const made = Object.assign(document.createElement(tag), { className: classes })
    made.append(...children)
    return made
  }

  /** @type {(parent: Element, position: string) => Element} */
  function cornerOf(parent, position) {
    const [vertical, horizontal] = position.split('-')
    const place = `${vertical}-0 ${horizontal === 'left' ? 'start' : 'end'}-0`
    return (
      parent.querySelector(`.toast-container.${place.replace(' ', '.')}`) ??
      parent.appendChild(element('div', `toast-container position-fixed p-3 ${place}`))
    )
  }

  /** @type {Window['hagg']['toast']} */
  function toast(message, { level = 'info', timeout = 5000, position = 'bottom-right' } = {}) {
    const region = document.getElementById('toasts')
    if (!region) return
    const close = element('button', 'btn-close flex-none me-2 m-auto')
    close.ariaLabel = region.dataset.close ?? ''
    close.dataset.bsDismiss = 'toast'
    const text = element('div', 'toast-body flex-grow-1', message)
    text.style.whiteSpace = 'pre-wrap'
    const colour = level === 'error' ? 'danger' : level
    const colours = `bg-${colour}-subtle text-${colour}-emphasis border-${colour}-subtle`
    const box = element('div', `toast ${colours}`, element('div', 'd-flex', text, close))
    box.role = level === 'error' ? 'alert' : 'status'
    box.dataset.level = level
    box.addEventListener('hidden.bs.toast', () => box.remove())
    // An error leaves a modal open, and all outside it is dimmed and hidden from screen readers.
    const modal = level === 'error' ? document.querySelector('dialog:modal') : null
    cornerOf(modal ?? region, position).append(box)
    if (window.bootstrap) new window.bootstrap.Toast(box, { autohide: timeout > 0, delay: timeout }).show()
  }

  /** @type {Window['hagg']['reportFailure']} */
  function reportFailure(kind) {
    const message = document.getElementById('toasts')?.dataset[kind]
    // A poll fails again and again; saying so once is enough.
    const shown = [...document.querySelectorAll('.toast-body')].some((text) => text.textContent === message)
    if (message && !shown) toast(message, { level: 'error' })
  }

  document.addEventListener('toast', ({ detail }) => toast(detail.message, detail))

  window.hagg = { ...window.hagg, toast, reportFailure }
})()
