import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  API,
  type Checker,
  isStringLiteralType,
  isUnionType,
  SignatureKind,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from 'typescript/sync'

const lib = join(import.meta.dirname, '..')

/** The public API as it was last recorded. */
export const recordFile: string = join(lib, 'api.txt')

/**
 * What a package exports, a line each: every value and type, their members, the words of a union, and the
 * options of a function's n-th parameter, as in `middleware value sessions(1).cookieName`.
 */
export function publicApi(folder: string = lib): string[] {
  const entries: Record<string, string> = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  ).exports
  const config = join(folder, 'tsconfig.json')
  const compiler = new API({ cwd: folder })
  try {
    const checker = compiler.createSnapshot({ openProjects: [config] }).getConfiguredProject(config)?.checker
    if (!checker) throw new Error(`The compiler did not open ${config}.`)
    const lines = Object.entries(entries).flatMap(([entry, file]) => {
      const module = checker.getSymbolOfSourceFile(join(folder, file))
      if (!module) throw new Error(`package.json exports ${file}, which is no source file.`)
      return exportsOf(checker, module, '').map((line) => `${entry.slice(2)} ${line}`)
    })
    return [...new Set(lines)].sort()
  } finally {
    compiler.close()
  }
}

function exportsOf(checker: Checker, module: TsSymbol, prefix: string): string[] {
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
    const name = prefix + exported.name
    const lines = symbol.flags & SymbolFlags.Module ? exportsOf(checker, symbol, `${name}.`) : []
    if (symbol.flags & SymbolFlags.Type) {
      const members = membersOf(checker, checker.getDeclaredTypeOfSymbol(symbol))
      lines.push(...['', ...members].map((member) => `type ${name}${member}`))
    }
    // A class that is exported with `type` is no value.
    if (checker.getSymbolFlags(exported, true) & SymbolFlags.Value) {
      const type = checker.getTypeOfSymbol(symbol)
      const members = [...membersOf(checker, type), ...optionsOf(checker, type)]
      lines.push(...['', ...members].map((member) => `value ${name}${member}`))
    }
    return lines
  })
}

/** A longer union or mapped type follows a standard or another package, like the names of events or icons. */
const longest = 100
/** Members of other packages' types, and the HTML attributes that many components pass on. */
const foreign = /^bundled:|\/node_modules\/|\/html\/types\//

function membersOf(checker: Checker, type: Type): string[] {
  if (isUnionType(type)) {
    const choices = type.getTypes()
    return choices.length > longest ? [] : choices.flatMap((choice) => membersOf(checker, choice))
  }
  if (isStringLiteralType(type)) return [` ${JSON.stringify(type.value)}`]
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || checker.isArrayLikeType(type)) return []
  const all = checker.getPropertiesOfType(type)
  const declared = all.filter(({ declarations }) => declarations.length > 0)
  return (all.length - declared.length > longest ? declared : all)
    .filter(({ name }) => name !== 'prototype' && !/^(#|__[#@])/.test(name))
    .filter(({ declarations }) => !declarations.some(({ path }) => foreign.test(path)))
    .filter((member) => !checker.getJsDocTagsOfSymbol(member).some(({ name }) => name === 'internal'))
    .map(({ name }) => `.${name}`)
}

function optionsOf(checker: Checker, type: Type): string[] {
  return checker.getSignaturesOfType(type, SignatureKind.Call).flatMap((signature) =>
    signature.getParameters().flatMap((parameter, index) => {
      const given = checker.getNonNullableType(checker.getTypeOfSymbol(parameter))
      return membersOf(checker, given).map((member) => `(${index + 1})${member}`)
    }),
  )
}
