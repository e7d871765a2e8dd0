const blocked = 'about:invalid#blocked'

// A colon can only end a scheme if it comes before any of these.
const scheme = /^[^:/?#]*:/
const ignorable = /[\s\p{Cc}\p{Cf}]/gu
const inertData = /^data:(image\/(png|jpeg|gif|webp|avif)|audio\/\w+|video\/\w+|text\/(plain|csv))[;,]/i

/**
 * The URL, or a dead one if following it could run script. `js:` is htmx's short form of `javascript:`.
 * `media` says that the browser will only show or play what it gets, so any `data:` URL is harmless.
 */
export function safeUrl(url: string, media: boolean): string {
  if (url[0] === '/') return url
  switch (scheme.exec(url)?.[0].replace(ignorable, '').toLowerCase()) {
    case 'javascript:':
    case 'vbscript:':
    case 'js:':
      return blocked
    case 'data:':
      return media || inertData.test(url) ? url : blocked
    default:
      return url
  }
}
