import { posix } from 'node:path'

const place = /(?<![\w$.'"`])(?:import\.meta\.(?:url|dirname|filename)|__dirname|__filename)\b/g
const developmentFeature = /defineFeature\(\{\s*(name: *(['"])[\w-]+\2),\s*developmentOnly: *true\b/g

export function isDevelopmentFeature(source: string): boolean {
  return source.search(developmentFeature) >= 0
}

export function asksWhereItIs(source: string): boolean {
  return source.search(place) >= 0
}

/**
 * Has a module believe that it is still at `path`, counted from the top of the build. The files that it
 * looks for around itself are copied there.
 */
export function relocated(source: string, path: string): string {
  const url = (to: string): string => {
    const encoded = to.split('/').map(encodeURIComponent).join('/')
    return `__inBuild(${JSON.stringify(encoded)})`
  }
  const values = {
    url: url(path),
    filename: `__toPath(${url(path)})`,
    dirname: `__toPath(${url(posix.dirname(path))})`,
  }
  // Plain names, since the word may as well stand in a string or a comment. They keep the line numbers.
  const body = source.replace(/^#!.*/, '').replace(/\bimport\.meta\.(url|dirname|filename)\b/g, '__own_$1')
  const declarations = Object.entries(values).flatMap(([name, value]) => {
    const common = name !== 'url' && !new RegExp(`\\b(const|let|var)\\s+__${name}\\b`).test(source)
    const names = [`__own_${name}`, ...(common ? [`__${name}`] : [])]
    return names.filter((used) => body.includes(used)).map((used) => `var ${used} = ${value};`)
  })
  const strict = /^\s*(['"])use strict\1/m.test(source) ? '"use strict";' : ''
  return strict + declarations.join('') + body
}

/**
 * Makes what is only for development dead code: the branches on `app.development`, and all but the name of
 * a feature that is `developmentOnly`. Code that is spelled otherwise stays, and is switched off at run time.
 */
export function withoutDevelopment(source: string): string {
  return source
    .replace(/(?<![\w$.'"`])(?:\w+\.)*app\.development\b(?!\s*=[^=])/g, 'false')
    .replace(developmentFeature, 'true ? { $1, developmentOnly: true } : $&')
}
