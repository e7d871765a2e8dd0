// Reloads the page when another run of the server answers than the one that drew it, and passes on its type errors.
{
  const { boot, url = '', panel = '', styles = '' } = document.currentScript?.dataset ?? {}
  const tabs = new BroadcastChannel('dev-boot')
  /** @type {Promise<typeof import('./panel.js')> | undefined} */
  let loaded

  /** @typedef {{ boot?: string, types?: import('./type-errors.ts').TypeReport, hello?: true }} News */
  /** @param {News} news */
  const take = ({ boot: running = boot, types }) => {
    if (running !== boot) return location.reload()
    if (types?.total) loaded ??= import(panel)
    if (types) void loaded?.then(({ show }) => show(types, styles))
  }
  /** @type {News | undefined} What the stream has said, in the tab that listens to it. */
  let known
  /** @param {News} news */
  const share = (news) => {
    known = news
    tabs.postMessage(news)
    take(news)
  }
  tabs.addEventListener('message', ({ data }) => (data.hello ? known && tabs.postMessage(known) : take(data)))
  tabs.postMessage({ hello: true })

  const listen = () => {
    const stream = new EventSource(url)
    stream.addEventListener('message', ({ data }) => share({ boot: data }))
    stream.addEventListener('types', ({ data }) => share({ ...known, types: JSON.parse(data) }))
    // Browsers differ in whether, and how soon, they try again by themselves.
    stream.addEventListener('error', () => {
      known = undefined
      stream.close()
      setTimeout(listen, 100)
    })
    return new Promise(() => {})
  }
  // One tab listens for all, since a browser opens only six connections to a host.
  void (navigator.locks?.request('dev-boot', listen) ?? listen())
}
