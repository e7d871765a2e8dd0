const blocked = 'about:invalid#blocked'
const scheme = /^[^:/?#]*:/
const ignorable = /[\s\p{Cc}\p{Cf}]/gu
const inertData = /^data:(image\/(png|jpeg|gif|webp|avif)|audio\/\w+|video\/\w+|text\/(plain|csv))[;,]/i

/** Gives a check that swaps a URL for a dead one if it could run script in this attribute of this tag. */
export function urlGuard(tag: string, attribute: string): (url: string) => string {
  const native = /^(src|poster|href|xlink:href)$/.test(attribute)
  // These only show or play what they get. A script or an htmx request would run even `text/plain`.
  const media = native && /^(img|image|audio|video|source|track|input|link)$/.test(tag)
  const link = native && (tag === 'a' || tag === 'area')

  return (url) => {
    if (url[0] === '/') return url
    switch (scheme.exec(url)?.[0].replace(ignorable, '').toLowerCase()) {
      case 'javascript:':
      case 'vbscript:':
      case 'js:': // htmx's short form
        return blocked
      case 'data:':
        return media || (link && inertData.test(url)) ? url : blocked
      default:
        return url
    }
  }
}
