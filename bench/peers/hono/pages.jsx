import { raw } from 'hono/html'

const swap = { 'hx-target': '#user-table', 'hx-swap': 'outerHTML' }

export const Layout = ({ frame, menus, children }) => (
  <>
    {menus.map(({ before, links }) => (
      <>
        {raw(before)}
        {links.map((link) => (
          <li>
            <a class="nav-link" href={link.url} aria-current={link.url === frame.url ? 'page' : undefined}>
              {raw(link.icon)}
              {link.label}
            </a>
          </li>
        ))}
      </>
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
        class="list-controls d-flex flex-wrap gap-2"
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
          placeholder="Search users"
          aria-label="Search users"
          autocomplete="off"
        />
        {list.filters.map(Filter)}
        <button type="submit" class="btn btn-outline-secondary without-scripts">
          Apply
        </button>
      </form>
    </search>
    <Table {...list} />
  </>
)

const Filter = ({ name, label, options }) => (
  <div class="list-filter">
    <label class="" for={`filter-${name}`}>
      {label}
    </label>
    <select id={`filter-${name}`} name={name} aria-describedby={`filter-${name}--errors`} class="form-select">
      <option value="">All</option>
      {options.map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>
    <div id={`filter-${name}--errors`} data-errors={name} aria-live="polite" />
  </div>
)

const none = <span class="no-value">–</span>

export const Table = ({
  q,
  headings,
  labels,
  rows,
  mayEdit,
  formatDate,
  count,
  pager,
  position,
  trailer = '',
}) => (
  <>
    <div id="user-table" class="card record-list text-break">
      <section class="table-responsive" tabindex="0" aria-label="Users">
        <table class="table record-table" style={labels}>
          <thead>
            <tr>{headings.map(Heading)}</tr>
          </thead>
          <tbody>
            {rows.map((user) => (
              <tr>
                <th scope="row">
                  {mayEdit ? <a href={`/users/${user.id}`}>{user.username}</a> : user.username}
                </th>
                <td>{user.name ?? none}</td>
                <td>{user.email ?? none}</td>
                <td>
                  {user.roles.length === 0 && none}
                  {user.roles.map((role) => (
                    <span class="tag">{role}</span>
                  ))}
                </td>
                <td>
                  {user.disabled ? (
                    <span data-tone="neutral" class="tag">
                      Disabled
                    </span>
                  ) : (
                    <span data-tone="success" class="tag">
                      Active
                    </span>
                  )}
                </td>
                <td class="text-nowrap">{formatDate(user.createdAt)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="card-footer list-foot">
        <span class="d-flex flex-wrap column-gap-3">
          <span data-announce="">{count}</span>
          {q && <a href="/users">Show all</a>}
        </span>
        {pager.length > 0 && (
          <nav aria-label="Pages" data-pager="true" data-announce={position}>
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
