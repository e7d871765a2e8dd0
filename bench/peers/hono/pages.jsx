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
      <div class="d-flex flex-wrap gap-2">
        {mayAdd && (
          <a class="btn btn-primary" href="/users/new">
            New user
          </a>
        )}
      </div>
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
          style="flex: 1 1 10rem; max-width: 22rem"
          placeholder="Search users"
          aria-label="Search users"
          autocomplete="off"
        />
        <button type="submit" class="btn btn-outline-secondary">
          Apply
        </button>
        <div class="w-100">
          <div class="row row-cols-2 row-cols-md-4 row-cols-xl-5 g-2">{list.filters.map(Filter)}</div>
        </div>
      </form>
    </search>
    <Table {...list} />
  </>
)

const Filter = ({ name, label, options }) => (
  <div class="col">
    <label class="form-label small text-body-secondary mb-1" for={`filter-${name}`}>
      {label}
    </label>
    <select id={`filter-${name}`} name={name} aria-describedby={`filter-${name}--errors`} class="form-select">
      <option value="">–</option>
      {options.map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>
    <div id={`filter-${name}--errors`} data-errors={name} aria-live="polite" />
  </div>
)

const none = <span class="text-body-secondary">–</span>

export const Table = ({ q, headings, rows, mayEdit, formatDate, count, pager, trailer = '' }) => (
  <>
    <div id="user-table" class="card overflow-hidden">
      <section class="table-responsive" tabindex="0" aria-label="Users">
        <table class="table record-table">
          <thead>
            <tr>{headings.map(Heading)}</tr>
          </thead>
          <tbody>
            {rows.map((user) => (
              <tr>
                <th scope="row" class="text-break">
                  {mayEdit ? <a href={`/users/${user.id}`}>{user.username}</a> : user.username}
                </th>
                <td class="d-none d-md-table-cell text-break">{user.name ?? none}</td>
                <td class="d-none d-md-table-cell text-break">{user.email ?? none}</td>
                <td>
                  {user.roles.map((role) => (
                    <span class="tag me-1">{role}</span>
                  ))}
                </td>
                <td class="text-nowrap">
                  {user.disabled ? <span class="tag tag-muted">Disabled</span> : 'Active'}
                </td>
                <td class="d-none d-xl-table-cell text-nowrap">{formatDate(user.createdAt)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="card-footer list-foot">
        <span class="d-flex flex-wrap column-gap-3">
          <span>{count}</span>
          {q && <a href="/users">Show all</a>}
        </span>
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
