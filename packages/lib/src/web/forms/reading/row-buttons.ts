import { childOf, type Field } from '../model/field.ts'
import { type InputTree, itemsOf, partOf } from '../model/input.ts'

/**
 * Does to the input what a row button asks for: `add:items` or `remove:items.2`. Gives the name of what
 * should have the focus afterwards, or nothing when the form has no such rows.
 */
export function pressRowButton(root: Field, tree: InputTree, intent: string): string | undefined {
  const [, verb, name = ''] = /^(add|remove):(.{1,500})$/.exec(intent) ?? []
  const path = name.split('.')
  const index = verb === 'remove' ? Number(path.pop()) : 0
  const rows = path.reduce<Field | undefined>(childOf, root)?.shape.rows
  if (!rows || !(index >= 0)) return undefined

  const key = path.pop() ?? ''
  const parent = path.reduce(branchAt, tree)
  const items = itemsOf(partOf(parent, key))
  const listName = [...path, key].join('.')
  if (verb === 'remove') {
    parent.set(key, items.toSpliced(index, 1))
    return listName
  }
  if (items.length >= rows.max) return undefined
  parent.set(key, [...items, rows.row.write(undefined)])
  return `${listName}.${items.length}.${Object.keys(rows.row.shape.fields ?? {})[0]}`
}

/** A group of nothing but empty lists sends nothing, so its branch may have to be made. */
function branchAt(tree: InputTree, key: string): InputTree {
  const present = tree.get(key)
  if (present instanceof Map) return present
  const branch: InputTree = new Map()
  tree.set(key, branch)
  return branch
}
