// What the comparison needs to know of a single type.
import type { Node } from 'typescript/ast'
import { ObjectFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync'

export const choicesOf = (type: Type): readonly Type[] => (type.isUnionType() ? type.getTypes() : [type])
export const nameOf = (type: Type): string => type.getSymbol()?.name ?? ''
export const isObject = (type: Type): boolean => type.isObjectType() || type.isIntersectionType()

/** An instance of a class or an interface. */
export const isNamed = (type: Type): boolean =>
  type.isObjectType() && Boolean(type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference))

/** Whether it waits for a type argument, as `keyof T` does. */
export function isComputed(type: Type): boolean {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().some(isComputed)
  if (type.isMappedType()) return isComputed(type.getConstraintType())
  return Boolean(type.flags & TypeFlags.Instantiable)
}

interface Parts {
  /** What there is to it besides its kind and the types below. */
  detail?: unknown
  declares?: readonly Type[]
  operands?: readonly Type[]
  results?: readonly Type[]
}

/** What a computed type is built from. */
export function partsOf(type: Type): Parts | undefined {
  if (type.isIntersectionType()) return { detail: type.getTypes().length, results: type.getTypes() }
  if (type.isTemplateLiteralType()) return { detail: type.texts, operands: type.getTypes() }
  if (type.isIndexedAccessType()) return { operands: [type.getObjectType(), type.getIndexType()] }
  if (type.isIndexType() || type.isStringMappingType())
    return { detail: nameOf(type), operands: [type.getTarget()] }
  if (type.isConditionalType()) {
    return {
      detail: type.getRoot().isDistributive,
      declares: type.getRoot().inferTypeParameters,
      operands: [type.getCheckType(), type.getExtendsType()],
      results: [type.getTrueType(), type.getFalseType()],
    }
  }
  if (!type.isMappedType()) return undefined
  const written = declarationOf(type.getSymbol())
  return {
    detail: [written?.questionToken?.kind, written?.readonlyToken?.kind],
    declares: [type.getTypeParameter()],
    operands: [type.getConstraintType(), type.getNameType() ?? type.getTypeParameter()],
    results: [type.getTemplateType()],
  }
}

/** What types do not tell, and is read from whichever kind of declaration has it. */
interface Written extends Node {
  name?: Node & { expression?: Node }
  modifiers?: readonly Node[]
  typeParameters?: readonly Node[]
  questionToken?: Node
  readonlyToken?: Node
  dotDotDotToken?: Node
}

export const declarationOf = (symbol: TsSymbol | undefined): Written | undefined =>
  symbol?.declarations[0]?.resolve()
