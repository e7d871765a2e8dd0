import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { API, type Checker, SymbolFlags, type Symbol as TsSymbol } from 'typescript/sync'
import { Comparison } from './comparison.ts'
import { index, lib, unpack } from './declarations.ts'

/** What would stop a program that was written against the `released` declarations from compiling against the `present`. */
export function breaks(released: string, present: string): string[] {
  // Here the declarations find the packages that they import.
  const cache = join(lib, 'node_modules/.cache')
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'api-'))
  const compiler = new API({ cwd: folder })
  try {
    unpack(released, join(folder, 'was'))
    unpack(present, join(folder, 'now'))
    const config = join(folder, 'tsconfig.json')
    const files = ['was', 'now'].map((version) => join(folder, version, index))
    writeFileSync(config, JSON.stringify({ extends: join(lib, 'tsconfig.json'), files, include: [] }))
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    const checker = compiler.createSnapshot({ openProjects: [config] }).getConfiguredProject(config)?.checker
    const [was, now] = checker?.getSymbolOfSourceFile(files) ?? []
    if (!checker || !was || !now) throw new Error(`The compiler did not open ${config}.`)

    const comparison = new Comparison(checker, basename(folder))
    const pairs = exportsOf(checker, was, now, '')
    const found = (['value', 'type'] as const).flatMap((meaning) =>
      pairs
        .filter(({ was }) => was[meaning])
        .flatMap(({ at, was, now }) =>
          now?.[meaning] ? comparison[meaning](was.symbol, now.symbol, at) : [`${at} is no longer exported`],
        ),
    )
    return [...new Set(found)].sort()
  } finally {
    compiler.close()
    rmSync(folder, { recursive: true })
  }
}

interface Export {
  symbol: TsSymbol
  /** A class that is exported with `type` is no value. */
  value: boolean
  type: boolean
}

/** Each export of `was` with its namesake in `now`, through all entry points and namespaces. */
function exportsOf(
  checker: Checker,
  was: TsSymbol,
  now: TsSymbol | undefined,
  prefix: string,
): { at: string; was: Export; now: Export | undefined }[] {
  const resolve = (exported: TsSymbol): Export => {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
    const isValue =
      checker.getSymbolFlags(exported, true) & SymbolFlags.Value && !(symbol.flags & SymbolFlags.Module)
    return { symbol, value: Boolean(isValue), type: Boolean(symbol.flags & SymbolFlags.Type) }
  }
  const present = new Map((now ? checker.getExportsOfModule(now) : []).map((one) => [one.name, resolve(one)]))
  return checker.getExportsOfModule(was).flatMap((exported) => {
    const pair = { at: prefix + exported.name, was: resolve(exported), now: present.get(exported.name) }
    if (!(pair.was.symbol.flags & SymbolFlags.Module)) return [pair]
    return [pair, ...exportsOf(checker, pair.was.symbol, pair.now?.symbol, `${pair.at}.`)]
  })
}
