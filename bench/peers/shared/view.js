// What every peer works out before it draws a page.
import { site } from './site.js'

export const perPage = 25
export const sortColumns = { username: 'username_key', name: 'name_key', email: 'email_key', created: 'id' }

const dates = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' })
const numbers = new Intl.NumberFormat('en')
export const formatDate = (instant) => dates.format(instant)

export function readQuery({ q = '', sort = '', dir, page }) {
  return {
    q: String(q).slice(0, 200),
    sort: Object.hasOwn(sortColumns, sort) ? sort : 'username',
    dir: dir === 'desc' ? 'desc' : 'asc',
    page: Math.max(1, Number.parseInt(page, 10) || 1),
  }
}

export function readNote({ title, body = '' } = {}) {
  const valid = typeof title === 'string' && typeof body === 'string' && title.trim() !== ''
  return valid && title.length <= 200 && body.length <= 10_000 ? { title: title.trim(), body } : undefined
}

/** The last 20 toasts wait in the session, as they do in the app. */
export const withToast = (waiting = []) =>
  [...waiting, { name: 'toast', payload: { message: 'Note saved.', level: 'success' } }].slice(-20)

/** The frame's menus, with the links whose permissions `may` grants. */
export const menusOf = ({ menus }, may) =>
  menus.map(({ before, links }) => ({ before, links: links.filter(({ needs }) => needs.every(may)) }))

/** They are drawn, and no workload sets one. */
const filters = [
  { name: 'is_roles', label: 'Roles', options: ['superuser', 'admin', 'viewer'].map((role) => [role, role]) },
  { name: 'is_disabled', label: 'Status', options: Object.entries({ false: 'Active', true: 'Disabled' }) },
]

/** The headings, rows and pager of the user list. `given` is the query as it was sent. */
export function userList(given, { rows, total }, mayEdit) {
  const { q, sort, dir, page } = readQuery(given)
  const link = (changes) => {
    const query = new URLSearchParams(Object.entries({ ...given, ...changes }).filter(([, value]) => value))
    return query.size > 0 ? `/users?${query}` : '/users'
  }
  const heading = (by, label, classes) => ({
    label,
    classes,
    id: `user-table-by-${by}`,
    href: link({ sort: by, dir: by === sort && dir === 'asc' ? 'desc' : 'asc', page: undefined }),
    order: by === sort ? `${dir}ending` : undefined,
    icon: by === sort ? site.icons[dir] : '',
  })
  const headings = [
    heading('username', 'Username', 'text-break'),
    heading('name', 'Name', 'text-break'),
    heading('email', 'Email', 'text-break'),
    { label: 'Roles' },
    heading('disabled', 'Status', 'text-nowrap'),
    heading('created', 'Created', 'text-nowrap'),
  ]
  const pages = Math.ceil(total / perPage)
  const to = (n) => (n >= 1 && n <= pages ? link({ page: n > 1 && n }) : undefined)
  const shown = [...new Set([1, page - 1, page, page + 1, pages])].filter((n) => n >= 1 && n <= pages)
  const pager = [
    { name: 'previous', label: 'Previous', href: to(page - 1), rel: 'prev' },
    ...shown.flatMap((n, index) => [
      ...(n - (shown[index - 1] ?? 0) > 1 ? [{ label: '…' }] : []),
      { name: `page-${n}`, label: numbers.format(n), href: to(n), current: n === page },
    ]),
    { name: 'next', label: 'Next', href: to(page + 1), rel: 'next' },
  ]
  return {
    q,
    filters,
    rows,
    mayEdit,
    formatDate,
    count: `${numbers.format(total)} ${total === 1 ? 'user' : 'users'}`,
    pager: pages > 1 ? pager : [],
    position: `Page ${numbers.format(page)} of ${numbers.format(pages)}`,
    headings,
    // What the style sheet writes before each cell on a narrow screen.
    labels: headings.map(({ label }, n) => `--label-${n}:'${n === 0 ? 'Sort:' : label}'`).join(';'),
  }
}
