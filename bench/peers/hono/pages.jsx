import { raw } from 'hono/html'

const swap = { 'hx-target': '#user-table', 'hx-swap': 'outerHTML' }

export const Layout = ({ frame, links, children }) => (
  <>
    {raw(frame.top)}
    {links.map((link) => (
      <li>
        <a class="nav-link" href={link.url} aria-current={link.url === frame.url ? 'page' : undefined}>
          {raw(link.icon)}
          {link.label}
        </a>
      </li>
    ))}
    {raw(frame.middle)}
    {children}
    {raw(frame.bottom)}
  </>
)

export const Users = ({ list, mayAdd }) => (
  <>
    <div class="page-head">
      <div>
        <h1>Users</h1>
      </div>
      {mayAdd && (
        <a class="btn btn-primary" href="/users/new">
          New user
        </a>
      )}
    </div>
    <search class="mb-3">
      <form
        action="/users"
        class="d-flex flex-wrap gap-2"
        data-keep-query="sort dir"
        hx-get="/users"
        hx-trigger="input delay:200ms, submit"
        hx-sync="this:replace"
        {...swap}
        hx-replace-url="true"
        hx-indicator="#user-table"
      >
        <input
          type="search"
          name="q"
          value={list.q}
          maxlength="200"
          class="form-control"
          style="max-width: 22rem"
          placeholder="Search users"
          aria-label="Search users"
          autocomplete="off"
        />
      </form>
    </search>
    <Table {...list} />
  </>
)

export const Table = ({ headings, rows, mayEdit, formatDate, count, pager, trailer = '' }) => (
  <>
    <div id="user-table" class="card">
      <div class="table-responsive">
        <table class="table">
          <thead>
            <tr>{headings.map(Heading)}</tr>
          </thead>
          <tbody>
            {rows.map((user) => (
              <tr>
                <th scope="row" class="fw-medium text-break">
                  {mayEdit ? <a href={`/users/${user.id}`}>{user.username}</a> : user.username}
                  {user.disabled && <span class="tag tag-muted ms-2">Disabled</span>}
                </th>
                <td class="d-none d-md-table-cell text-break">{user.name}</td>
                <td class="d-none d-md-table-cell text-break">{user.email}</td>
                <td>
                  {user.roles.map((role) => (
                    <span class="tag me-1">{role}</span>
                  ))}
                </td>
                <td class="d-none d-xl-table-cell text-nowrap">{formatDate(user.createdAt)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="card-footer list-foot">
        <span>{count}</span>
        {pager.length > 0 && (
          <nav aria-label="Pages">
            <ul class="pagination pagination-sm flex-wrap mb-0">{pager.map(PagerItem)}</ul>
          </nav>
        )}
      </div>
    </div>
    {raw(trailer)}
  </>
)

const Heading = ({ classes, order, href, id, label, icon }) => (
  <th scope="col" class={classes} aria-sort={order}>
    {href ? (
      <a href={href} id={id} hx-get={href} {...swap} hx-push-url="true">
        {label} {raw(icon)}
      </a>
    ) : (
      label
    )}
  </th>
)

const PagerItem = ({ name, label, href, rel, current }) =>
  href ? (
    <li class={current ? 'page-item active' : 'page-item'}>
      <a
        class="page-link"
        href={href}
        id={`user-table-${name}`}
        hx-get={href}
        {...swap}
        hx-push-url="true"
        rel={rel}
        aria-current={current ? 'page' : undefined}
      >
        {label}
      </a>
    </li>
  ) : (
    <li class="page-item disabled">
      <span class="page-link" aria-disabled="true">
        {label}
      </span>
    </li>
  )
