// Before a form with <PasskeyScript> is sent, has the device answer the server's challenge.
for (const note of document.querySelectorAll('p[data-passkey]')) {
  const form = note.closest('form')
  const answer = form?.querySelector('input[name=credential]')
  if (!(note instanceof HTMLElement) || !form || !(answer instanceof HTMLInputElement)) continue
  const texts = note.dataset

  /** @returns {Promise<string | undefined>} What stood in the way, if anything. */
  const askDevice = async () => {
    // Read this late, since scripts that htmx swaps in load in any order.
    const webauthn = /** @type {typeof import('@simplewebauthn/browser')} */ (
      Reflect.get(window, 'SimpleWebAuthnBrowser')
    )
    if (location.origin !== texts.origin) return texts.wrongOrigin
    if (!webauthn.browserSupportsWebAuthn()) return texts.unsupported
    const response = await fetch(texts.passkey ?? '', {
      method: 'POST',
      headers: { accept: 'application/json', 'x-csrf-token': String(new FormData(form).get('_csrf') ?? '') },
    })
    if (response.redirected) return void location.assign(response.url)
    const optionsJSON = await response.json()
    if (!response.ok) return optionsJSON.message
    const start = optionsJSON.user ? webauthn.startRegistration : webauthn.startAuthentication
    answer.value = JSON.stringify(await start({ optionsJSON }))
    return void form.submit()
  }

  form.hidden = false
  form.addEventListener('submit', async (event) => {
    event.preventDefault()
    note.hidden = true
    form.setAttribute('aria-busy', 'true')
    const problem = await askDevice().catch((error) =>
      error.name === 'InvalidStateError' ? texts.known : texts.failed,
    )
    if (!problem) return
    form.removeAttribute('aria-busy')
    note.hidden = false
    note.textContent = problem
  })
}
