// Reloads the page when another run of the server answers than the one that drew it.
{
  const { boot, url = '' } = document.currentScript?.dataset ?? {}
  const tabs = new BroadcastChannel('dev-boot')
  /** @param {MessageEvent} event */
  const compare = ({ data }) => data === boot || location.reload()
  tabs.addEventListener('message', compare)

  const listen = () => {
    const stream = new EventSource(url)
    stream.addEventListener('message', (event) => {
      tabs.postMessage(event.data)
      compare(event)
    })
    // Browsers differ in whether, and how soon, they try again by themselves.
    stream.addEventListener('error', () => {
      stream.close()
      setTimeout(listen, 100)
    })
    return new Promise(() => {})
  }
  // One tab listens for all, since a browser opens only six connections to a host.
  void (navigator.locks?.request('dev-boot', listen) ?? listen())
}
