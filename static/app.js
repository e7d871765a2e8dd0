window.hagg.alpine({
  components: {
    // Shows the chosen theme at once, while htmx has the server remember it.
    themeSwitch: () => ({
      /** @param {SubmitEvent} event */
      apply({ submitter }) {
        if (!(submitter instanceof HTMLButtonElement)) return
        document.documentElement.dataset.theme = submitter.value
        for (const button of submitter.form?.querySelectorAll('button') ?? []) {
          button.ariaPressed = String(button === submitter)
        }
      },
    }),
  },
})

// A long menu opens where its current item is.
{
  const [menu, current] = [document.getElementById('menu'), document.querySelector('#menu [aria-current]')]
  const show = () => {
    if (!menu || !current) return
    const below = current.getBoundingClientRect().bottom - menu.getBoundingClientRect().bottom
    if (below > 0) menu.scrollTop += below + menu.clientHeight / 2
  }
  show()
  menu?.addEventListener('toggle', show)
}

// Signing in or out in one tab refreshes the menu in the others.
{
  const tabs = new BroadcastChannel('auth-changed')
  document.addEventListener('auth-changed', (event) => event instanceof CustomEvent && tabs.postMessage(''))
  tabs.addEventListener('message', () =>
    document.body.dispatchEvent(new Event('auth-changed', { bubbles: true })),
  )
}
