import { SyntaxKind } from 'typescript/ast'
import { type Signature, type Symbol as TsSymbol, TypeFlags, type TypeParameter } from 'typescript/sync'
import { along, type Flow, type Judge, reverse } from './judge.ts'
import { declarationOf } from './types.ts'

/** Each signature that a caller counts on needs one that fits it. */
export function compareOverloads(
  judge: Judge,
  was: readonly Signature[],
  now: readonly Signature[],
  flow: Flow,
  at: string,
): string[] {
  const [offered, needed] = along(flow, was, now)
  return needed.flatMap((place, position) => {
    const attempt = (value: Signature) => compareSignatures(judge, ...along(flow, value, place), flow, at)
    const counterpart = was.length === now.length ? offered[position] : undefined
    const found = counterpart && attempt(counterpart)
    if (found?.length === 0 || offered.some((one) => one !== counterpart && attempt(one).length === 0))
      return []
    const signature = judge.checker.signatureToString(place)
    return found ?? [`${at} ${flow === 'given' ? 'has lost' : 'now needs'} the signature ${signature}`]
  })
}

function compareSignatures(judge: Judge, was: Signature, now: Signature, flow: Flow, at: string): string[] {
  return [
    ...compareGenerics(judge, was.getTypeParameters(), now.getTypeParameters(), reverse(flow), at),
    ...compareParameters(judge, was, now, flow, at),
    ...compareResults(judge, was, now, flow, `${at}()`),
    ...(now.isAbstract && !was.isAbstract ? [`${at} is now abstract`] : []),
  ]
}

export function compareGenerics(
  judge: Judge,
  was: readonly TypeParameter[],
  now: readonly TypeParameter[],
  flow: Flow,
  at: string,
): string[] {
  judge.pair(was, now)
  const limitOf = (one: TypeParameter) => one.getConstraint() ?? judge.checker.getUnknownType()
  const isConst = (one: TypeParameter) =>
    declarationOf(one.getSymbol())?.modifiers?.some(({ kind }) => kind === SyntaxKind.ConstKeyword)
  return sideBySide(was, now).flatMap(([before, after], index) => {
    const here = `${at}<${index + 1}>`
    if (!after) return [`${here} is gone`]
    const [fallback, presentFallback] = [before?.getDefault(), after.getDefault()]
    if (!before) return presentFallback ? [] : [`${here} is new and has no default`]
    if (fallback && !presentFallback) return [`${here} has lost its default`]
    if (isConst(before) && !isConst(after)) return [`${here} is no longer const`]
    return [
      ...judge.compare(limitOf(before), limitOf(after), flow, here),
      ...(fallback && presentFallback ? judge.operand(fallback, presentFallback, 'given', here) : []),
    ]
  })
}

function compareParameters(
  { checker, compare }: Judge,
  was: Signature,
  now: Signature,
  flow: Flow,
  at: string,
): string[] {
  const typeOf = (one: TsSymbol | undefined) =>
    one ? checker.getTypeOfSymbol(one) : checker.getUnknownType()
  const isRest = (one: Signature, index: number) => one.hasRestParameter && index >= one.parameters.length - 1
  const isRequired = (one: TsSymbol | undefined) => {
    const written = declarationOf(one)
    return written && !written.questionToken && !written.dotDotDotToken
  }
  const listed = sideBySide(was.getParameters(), now.getParameters()).flatMap(([before, after], index) => {
    const here = `${at}(${index + 1})`
    if (flow === 'given' && isRequired(after) && !isRequired(before)) return [`${here} is now required`]
    if (!before) return []
    if (!isRest(now, index) && (!after || isRest(was, index))) return [`${here} is gone`]
    if (after && isRest(was, index)) return compare(typeOf(before), typeOf(after), reverse(flow), here)
    return compare(typeOf(before), checker.getParameterType(now, index), reverse(flow), here)
  })
  if (!was.thisParameter && !now.thisParameter) return listed
  return [
    ...listed,
    ...compare(typeOf(was.getThisParameter()), typeOf(now.getThisParameter()), reverse(flow), `${at}(this)`),
  ]
}

function compareResults(judge: Judge, was: Signature, now: Signature, flow: Flow, at: string): string[] {
  const [guard, presentGuard] = [was, now].map((one) => judge.checker.getTypePredicateOfSignature(one))
  const [value, place] = along(flow, guard, presentGuard)
  if (place && (value?.kind !== place.kind || value.parameterIndex !== place.parameterIndex)) {
    return [`${at} narrows something else`]
  }
  if (guard?.type && presentGuard?.type) return judge.operand(guard.type, presentGuard.type, flow, at)
  const isIgnored = flow === 'taken' && now.getReturnType().flags & TypeFlags.Void
  return isIgnored ? [] : judge.compare(was.getReturnType(), now.getReturnType(), flow, at)
}

const sideBySide = <T>(was: readonly T[], now: readonly T[]): [T | undefined, T | undefined][] =>
  Array.from({ length: Math.max(was.length, now.length) }, (_, index) => [was[index], now[index]])
