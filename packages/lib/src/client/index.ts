/** The browser script, to publish as an asset and load after htmx and Bootstrap, and before Alpine. */
export const clientScript: URL = new URL('./hagg.js', import.meta.url)
