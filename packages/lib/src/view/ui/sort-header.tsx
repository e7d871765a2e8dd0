import { Icon } from '../assets/index.ts'
import type { ClassValue, Html } from '../html/index.ts'
import { firstPage, type ListProps, withQuery } from './list.ts'
import { ListLink } from './list-link.tsx'

export interface SortHeaderProps<Key extends string> extends ListProps {
  /** How the list is sorted now. The link sets the query values of the same names. */
  sort: Key
  dir: 'asc' | 'desc'
  /** What this column sorts by. */
  by: NoInfer<Key>
  label: string
  class?: ClassValue
}

/** A table heading that sorts by its column, and the other way round when it does already. */
export function SortHeader<Key extends string>(props: SortHeaderProps<Key>): Html {
  const { url, target, by, label } = props
  const dir = props.sort === by ? props.dir : undefined
  const href = withQuery(url, { sort: by, dir: dir === 'asc' ? 'desc' : 'asc', ...firstPage })
  return (
    <th scope="col" class={props.class} aria-sort={dir && (dir === 'asc' ? 'ascending' : 'descending')}>
      <ListLink href={href} target={target} name={`by-${by}`}>
        {label} {dir && <Icon name={dir === 'asc' ? 'arrow-up-short' : 'arrow-down-short'} />}
      </ListLink>
    </th>
  )
}
