// What every peer works out before it draws a page.
import { site } from './site.js'

export const perPage = 25
export const sortColumns = { username: 'search_key', name: 'name_key', email: 'email_order', created: 'id' }

const dates = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' })
const times = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' })
const numbers = new Intl.NumberFormat('en')
export const formatDate = (instant) => dates.format(instant)

const formatTime = (instant) => times.format(instant)

/** The runs of three letters that the search index is asked for. */
export const trigramsOf = (word) => Array.from(word.matchAll(/(?=(...))/gs), ([, run]) => run)

export function readQuery({ q = '', sort = '', dir, page }) {
  return {
    q: String(q).slice(0, 200).toLowerCase(),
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

const lists = {
  users: {
    id: 'user-table',
    path: '/users',
    nouns: ['user', 'users'],
    columns: [
      ['username', 'Username'],
      ['name', 'Name'],
      ['email', 'Email'],
      [undefined, 'Roles'],
      ['disabled', 'Status'],
      ['created', 'Created', 'text-nowrap'],
    ],
  },
  tickets: {
    id: 'bench_tickets-list',
    path: '/bench-tickets',
    nouns: ['entry', 'entries'],
    columns: [
      ['title', 'Title'],
      ['state', 'State'],
      ['assigneeId', 'Assignee'],
      ['due', 'Due', 'text-nowrap'],
      ['createdAt', 'Created at', 'text-nowrap'],
    ],
  },
}

/** `given` is the query as it was sent. */
export const userList = (given, found, mayEdit) => ({
  ...listOf(lists.users, given, readQuery(given), found),
  filters,
  mayEdit,
})

export const ticketList = (given, found) =>
  listOf(lists.tickets, given, { page: readQuery(given).page }, found)

/** The headings, rows and pager of a list. */
function listOf({ id, path, nouns, columns }, given, { q, sort, dir, page }, { rows, total }) {
  const link = (changes) => {
    const query = new URLSearchParams(Object.entries({ ...given, ...changes }).filter(([, value]) => value))
    return query.size > 0 ? `${path}?${query}` : path
  }
  const headings = columns.map(([by, label, classes]) => ({
    label,
    classes,
    id: `${id}-by-${by}`,
    href: by && link({ sort: by, dir: by === sort && dir === 'asc' ? 'desc' : 'asc', page: undefined }),
    order: by && by === sort ? `${dir}ending` : undefined,
    icon: by === sort ? site.icons[dir] : '',
  }))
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
    rows,
    formatDate,
    formatTime,
    count: `${numbers.format(total)} ${nouns[total === 1 ? 0 : 1]}`,
    pager: pages > 1 ? pager : [],
    position: `Page ${numbers.format(page)} of ${numbers.format(pages)}`,
    headings,
    // What the style sheet writes before each cell on a narrow screen.
    labels: headings.map(({ label }, n) => `--label-${n}:'${n === 0 ? 'Sort:' : label}'`).join(';'),
  }
}
