/** Points the links and images that start with `/` at the origin. In text, `<` and `"` are always escaped. */
export function absoluteLinks(html: string, origin: string): string {
  return html.replace(/<[a-z][^<>]*>/gi, (tag) =>
    tag.replace(/\s(?:href|src)="(?=\/)/g, (start) => start + origin),
  )
}

/** The text part. Lines are left long, since a wrapped link no longer works. */
export async function plainText(html: string): Promise<string> {
  const { convert } = await import('html-to-text')
  return convert(html, {
    wordwrap: false,
    selectors: [
      // Some mail programs take a closing bracket for part of the link.
      { selector: 'a', options: { linkBrackets: false, hideLinkHrefIfSameAsText: true } },
      { selector: 'img', format: 'skip' },
      { selector: 'table', format: 'dataTable', options: { uppercaseHeaderCells: false } },
      { selector: 'table[role=presentation]', format: 'block' },
      ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({
        selector,
        options: { uppercase: false },
      })),
    ],
  })
}
