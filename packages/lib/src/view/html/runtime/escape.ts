const special = /[&<>"'\r\0]/
const everySpecial = new RegExp(special, 'g')

// A parser turns a bare CR into a line feed, and HTML has no way at all to write NUL.
const replacements: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\r': '&#13;',
  '\0': '\uFFFD',
}

/** Text as markup, safe between tags and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return special.test(text) ? text.replace(everySpecial, (found) => replacements[found] ?? '') : text
}
