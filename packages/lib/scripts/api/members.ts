import { SymbolFlags, type Symbol as TsSymbol, type Type } from 'typescript/sync'
import { along, type Flow, type Judge } from './judge.ts'
import { compareOverloads } from './signatures.ts'

const isOptional = (member: TsSymbol): boolean => Boolean(member.flags & SymbolFlags.Optional)

/** No member may go, whichever way the object flows. */
export function compareMembers(judge: Judge, was: Type, now: Type, flow: Flow, at: string): string[] {
  const { checker } = judge
  const membersOf = (type: Type) => {
    const open = type.getProperties().filter((one) => !judge.isHidden(one) && one.name !== 'prototype')
    return new Map(open.map((one) => [one.name.replace(/^__@(\w+)@\d+$/, '[$1]'), one]))
  }
  const [old, present] = [membersOf(was), membersOf(now)]

  const kept = [...old].flatMap(([name, before]) => {
    const [after, here] = [present.get(name), `${at}.${name}`]
    if (!after) return [`${here} is gone`]
    // Many types share a member, as all elements do an attribute.
    return judge.remember(`member ${before.id} ${after.id} ${flow}`, () =>
      compareMember(judge, before, after, flow, here),
    )
  })
  const added = [...present].filter(([name, one]) => flow === 'taken' && !old.has(name) && !isOptional(one))
  const indexed = was.getIndexInfos().flatMap(({ keyType, valueType }) => {
    const here = `${at}[${checker.typeToString(keyType)}]`
    const after = now.getIndexInfos().find((info) => checker.isTypeAssignableTo(keyType, info.keyType))
    return after ? judge.compare(valueType, after.valueType, flow, here) : [`${here} is gone`]
  })
  return [
    ...kept,
    ...added.map(([name]) => `${at}.${name} is new and required`),
    ...indexed,
    ...compareOverloads(judge, was.getCallSignatures(), now.getCallSignatures(), flow, at),
    ...compareOverloads(judge, was.getConstructSignatures(), now.getConstructSignatures(), flow, `new ${at}`),
  ]
}

function compareMember(
  { checker, compare }: Judge,
  was: TsSymbol,
  now: TsSymbol,
  flow: Flow,
  at: string,
): string[] {
  const [value, place] = along(flow, was, now)
  if (isOptional(value) && !isOptional(place))
    return [`${at} is now ${isOptional(now) ? 'optional' : 'required'}`]
  if (flow === 'given' && checker.isReadonlySymbol(now) && !checker.isReadonlySymbol(was))
    return [`${at} is now readonly`]
  return compare(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(now), flow, at)
}
