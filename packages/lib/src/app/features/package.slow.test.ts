import { execFile } from 'node:child_process'
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'

const lib = join(import.meta.dirname, '../../..')

const files = {
  'node_modules/greeter/package.json': JSON.stringify({
    name: 'greeter',
    version: '2.0.0',
    type: 'module',
    exports: './index.js',
    peerDependencies: { '@hagg/lib': '^1' },
  }),
  'node_modules/greeter/greeter.css': 'p { color: teal }',
  'node_modules/greeter/index.js': `
    import { defineFeature } from '@hagg/lib/features'
    import { jsx } from '@hagg/lib/html/jsx-runtime'
    import { Partial } from '@hagg/lib/htmx'
    import { anyone, path } from '@hagg/lib/routing'

    const hello = path('/hello/:name')
    export const greeter = defineFeature({
      name: 'greeter',
      version: '2.0.0',
      needs: { words: '^1' },
      assets: { 'greeter.css': new URL('./greeter.css', import.meta.url) },
      routes: (route, { words }) =>
        route.get(hello, anyone, (ctx) => {
          const link = jsx('a', { href: hello(ctx.params), children: words.hello })
          return ctx.render(['Left out', jsx(Partial, { id: 'greeting', children: link })])
        }),
    })`,
  'app.mjs': `
    import { assemble } from '@hagg/lib/features'
    import { createApp } from '@hagg/lib/routing'
    import { greeter } from 'greeter'

    const words = { name: 'words', service: () => ({ hello: 'Hello' }) }
    const { features, assets } = await assemble([greeter, words], { app: {} })
    const app = createApp({ basePath: '/crm', routes: features.routes })
    const page = await app.fetch(new Request('http://localhost/crm/hello/you', { headers: { 'x-target': 'greeting' } }))
    const style = await assets.serve('greeter.css', () => undefined)
    console.log(JSON.stringify([await page.text(), await new Response(style.body).text()]))`,
}

test('a feature in an npm package of its own brings routes and files, and uses a service of the app', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'feature-package-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true })
    await writeFile(join(folder, name), text)
  }
  await mkdir(join(folder, 'node_modules/@hagg'))
  await symlink(lib, join(folder, 'node_modules/@hagg/lib'), 'junction')

  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', join(folder, 'app.mjs')],
    {
      cwd: join(lib, '../..'),
    },
  )
  expect(JSON.parse(stdout)).toEqual([
    '<div id="greeting"><a href="/crm/hello/you">Hello</a></div>',
    'p { color: teal }',
  ])
})
