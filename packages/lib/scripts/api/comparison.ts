// Asking the compiler whether the new type is assignable to the old would miss too much: it lets a method's
// parameter narrow, and an option or a last parameter vanish. It also holds two copies of a class with private
// members to be unrelated. So this takes the lib's own types apart, and asks the compiler about what is left.
import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync'
import { along, type Compare, type Flow, type Judge, reverse } from './judge.ts'
import { compareMembers } from './members.ts'
import { compareGenerics } from './signatures.ts'
import { choicesOf, declarationOf, isComputed, isNamed, isObject, nameOf, partsOf } from './types.ts'

/** Generic types of the language that only hold values of their arguments. */
const containers = /^(Readonly)?(Array|Set|Map)$|^(Promise|PromiseLike|(Async)?Iterable)$/

/** Compares the types of two versions of a package that are in one program. */
export class Comparison implements Judge {
  readonly checker: Checker
  readonly #folder: string
  readonly #results = new Map<string, string[]>()
  /** Where the types that are being compared were declared, outermost first. */
  readonly #open: unknown[] = []
  readonly #typeParameters = new Map<TsSymbol | undefined, TsSymbol | undefined>()
  readonly #given = new Set<TsSymbol | undefined>()

  /** `folder` is in the path of both versions' files, and of no others. */
  constructor(checker: Checker, folder: string) {
    this.checker = checker
    this.#folder = folder.toLowerCase()
  }

  value(was: TsSymbol, now: TsSymbol, at: string): string[] {
    return this.compare(this.checker.getTypeOfSymbol(was), this.checker.getTypeOfSymbol(now), 'given', at)
  }

  /** Comes after all values: a type that no value gives is one that programs make themselves. */
  type(was: TsSymbol, now: TsSymbol, at: string): string[] {
    if (was.flags & SymbolFlags.Interface && now.flags & SymbolFlags.TypeAlias) {
      return [`${at} is no longer an interface, which a program could add to`]
    }
    const [old, present] = [this.#declared(was), this.#declared(now)]
    const isGiven = (type: Type): boolean =>
      type.isUnionType() || type.isIntersectionType()
        ? type.getTypes().some(isGiven)
        : this.#given.has(type.getSymbol())
    return [
      ...compareGenerics(this, old.parameters, present.parameters, 'taken', at),
      ...this.compare(old.type, present.type, isGiven(old.type) ? 'given' : 'taken', at),
    ]
  }

  readonly compare: Compare<Type> = (was, now, flow, at) => {
    if (was.isErrorType()) return [`${at} has a type from a package that is gone`]
    if (was === now) return []
    if (was.isSubstitutionType()) return this.compare(was.getBaseType(), now, flow, at)
    if (now.isSubstitutionType()) return this.compare(was, now.getBaseType(), flow, at)
    if (was.isUniqueESSymbolType() && nameOf(was) === nameOf(now)) return []
    const unless = (fits: unknown) => (fits ? [] : this.#changed(was, now, at))
    if (flow === 'given' && now.flags & TypeFlags.Any) return unless(was.flags & TypeFlags.Unknown)
    // A result where there was none is growth, unless it must now be awaited.
    if (flow === 'given' && was.flags & TypeFlags.Void) {
      return unless(!choicesOf(now).some((one) => one.getProperty('then')))
    }
    if (was.isUnionType() || now.isUnionType()) return this.#unions(was, now, flow, at)
    if (was.isTypeParameter() && now.isTypeParameter()) {
      return unless(
        was.isThisType ? now.isThisType : this.#typeParameters.get(was.getSymbol()) === now.getSymbol(),
      )
    }
    return this.#once(was, now, flow, at) ?? unless(this.checker.isTypeAssignableTo(...along(flow, was, now)))
  }

  readonly operand: Compare<Type> = (was, now, flow, at) => {
    const flows = choicesOf(was).some(isObject) ? [flow] : [flow, reverse(flow)]
    return flows.flatMap((one) => this.compare(was, now, one, at))
  }

  remember(key: string, work: () => string[]): string[] {
    const found = this.#results.get(key) ?? work()
    this.#results.set(key, found)
    return found
  }

  pair(was: readonly Type[], now: readonly Type[]): void {
    for (const [at, one] of was.entries()) this.#typeParameters.set(one.getSymbol(), now[at]?.getSymbol())
  }

  isHidden(member: TsSymbol): boolean {
    const key = member.name.startsWith('__@') ? declarationOf(member)?.name?.expression : undefined
    return key ? this.#isOwn(this.checker.getTypeAtLocation(key).getSymbol()) : /^(#|__#)/.test(member.name)
  }

  #unions(was: Type, now: Type, flow: Flow, at: string): string[] {
    const [values, places] = along(flow, new Set(choicesOf(was)), new Set(choicesOf(now)))
    const found = [...values.difference(places)].flatMap((value) => {
      const isPrimitive = !isObject(value) && !isComputed(value)
      if (isPrimitive && this.checker.isTypeAssignableTo(value, along(flow, was, now)[1])) return []
      const namesakes = [...places.difference(values)].filter((place) => nameOf(place) === nameOf(value))
      const attempts: string[][] = []
      for (const place of namesakes.length > 0 ? namesakes : places) {
        attempts.push(this.compare(...along(flow, value, place), flow, at))
        if (attempts.at(-1)?.length === 0) return []
      }
      const misses = (attempt: string[]) => attempt.filter((one) => / is (gone|new)/.test(one)).length
      const [closest] =
        namesakes.length > 0 && !isPrimitive ? attempts.sort((a, b) => misses(a) - misses(b)) : []
      return closest ?? this.#changed(was, now, at)
    })
    // A program may compare a result with each of its words.
    const lost = [...places.difference(values)].filter((one) => flow === 'given' && one.isStringLiteralType())
    return lost.every((word) => this.checker.isTypeAssignableTo(word, now))
      ? found
      : this.#changed(was, now, at)
  }

  /** Ends the descent into a type that holds itself, or ever new instances of itself. */
  #once(was: Type, now: Type, flow: Flow, at: string): string[] | undefined {
    const key = `${was.id} ${now.id} ${flow}`
    if (this.#results.has(key)) return this.#results.get(key)
    const symbol = was.getSymbol()
    const isOwn = this.#isOwn(symbol)
    // A method that both versions inherit from another package differs at most in its type arguments.
    const isInherited =
      symbol && symbol === now.getSymbol() && !isNamed(was) && was.getCallSignatures().length > 0
    const declaration = was.isConditionalType() ? was.getRoot().node.resolve() : isOwn && symbol
    const origin = isInherited ? 'inherited' : declaration
    if (origin && this.#open.filter((other) => other === origin).length > (isInherited ? 0 : 2)) return []

    this.#results.set(key, [])
    this.#open.push(origin)
    const found =
      isComputed(was) || isComputed(now)
        ? this.#computed(was, now, flow, at)
        : this.#objects(was, now, flow, at)
    this.#open.pop()
    // A change such as from string[] to number[] is reported at each place that has it.
    const distinct = found && [...new Set(found)]
    if (distinct && (isOwn || distinct.length === 0)) this.#results.set(key, distinct)
    else this.#results.delete(key)
    return distinct
  }

  /** They agree if they are built in the same way from parts that agree. */
  #computed(was: Type, now: Type, flow: Flow, at: string): string[] | undefined {
    const alias = was.getAliasSymbol()
    if (alias && alias === now.getAliasSymbol()) {
      return each(this.operand, was.getAliasTypeArguments(), now.getAliasTypeArguments(), flow, at)
    }
    const [old, present] = [partsOf(was), partsOf(now)]
    if (!old || !present || was.flags !== now.flags || String(old.detail) !== String(present.detail))
      return undefined
    this.pair(old.declares ?? [], present.declares ?? [])
    return [
      ...each(this.operand, old.operands ?? [], present.operands ?? [], 'given', at),
      ...each(this.compare, old.results ?? [], present.results ?? [], flow, at),
    ]
  }

  #objects(was: Type, now: Type, flow: Flow, at: string): string[] | undefined {
    if (!isObject(was) || !isObject(now)) return undefined
    const [symbol, presentSymbol] = [was.getSymbol(), now.getSymbol()]
    const argumentsOf = (type: Type) => (type.isTypeReference() ? this.checker.getTypeArguments(type) : [])
    const byArguments = (compare: Compare<Type>) =>
      each(compare, argumentsOf(was), argumentsOf(now), flow, at)

    if (was.isTupleType() && now.isTupleType()) {
      const [value, place] = along(flow, was.getTarget(), now.getTarget())
      const isAlike =
        String(value.elementFlags) === String(place.elementFlags) && (place.readonly || !value.readonly)
      return isAlike ? byArguments(this.compare) : undefined
    }
    if (isNamed(was) && isNamed(now) && !this.#isOwn(symbol) && !this.#isOwn(presentSymbol)) {
      const [value, place] = along(flow, nameOf(was), nameOf(now))
      if (containers.test(place) && [value, `Readonly${value}`].includes(place))
        return byArguments(this.compare)
      return symbol === presentSymbol ? byArguments(this.operand) : undefined
    }

    if (flow === 'given' && symbol) this.#given.add(symbol)
    if (this.#isSealed(along(flow, was, now)[1])) {
      if (!symbol || symbol.name !== presentSymbol?.name || !this.#isSealed(was))
        return this.#changed(was, now, at)
      // A program can only pass on what the lib has made, so that may grow even where it is taken.
      const [old, present] = [this.#declared(symbol), this.#declared(presentSymbol)]
      this.pair(old.parameters, present.parameters)
      if (was !== old.type || flow === 'taken') {
        return [...byArguments(this.compare), ...this.compare(old.type, present.type, 'given', at)]
      }
    }
    const home = isNamed(was) ? symbol : was.getAliasSymbol()
    return compareMembers(this, was, now, flow, home && this.#isOwn(home) ? home.name : at)
  }

  /** An instance of a class, or an interface that no program can implement. */
  #isSealed(type: Type): boolean {
    const symbol = isNamed(type) ? type.getSymbol() : undefined
    if (!symbol || !this.#isOwn(symbol)) return false
    return Boolean(symbol.flags & SymbolFlags.Class) || type.getProperties().some((one) => this.isHidden(one))
  }

  #isOwn(symbol: TsSymbol | undefined): boolean {
    return symbol?.declarations[0]?.path.toLowerCase().includes(this.#folder) ?? false
  }

  #declared(symbol: TsSymbol) {
    const parameters = this.checker.getTypeAtLocation(declarationOf(symbol)?.typeParameters ?? [])
    return {
      type: this.checker.getDeclaredTypeOfSymbol(symbol),
      parameters: parameters.filter((one) => one.isTypeParameter()),
    }
  }

  #changed(was: Type, now: Type, at: string): string[] {
    return [`${at} was ${this.checker.typeToString(was)} and is now ${this.checker.typeToString(now)}`]
  }
}

function each(
  compare: Compare<Type>,
  was: readonly Type[],
  now: readonly Type[],
  flow: Flow,
  at: string,
): string[] {
  return was.flatMap((type, index) => (now[index] ? compare(type, now[index], flow, at) : []))
}
