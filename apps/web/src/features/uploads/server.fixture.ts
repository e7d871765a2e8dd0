// The real CLI, with a route that takes large files and one that tells the memory in use.
import { defineFeature } from '@hagg/lib/features'
import { defineForm } from '@hagg/lib/forms'
import { anyone } from '@hagg/lib/routing'
import { uploadField } from '@hagg/lib/uploads'
import { features } from '../../features.ts'

const form = defineForm({ file: uploadField({ required: true, maxSize: 600_000_000 }) })

features.push(
  defineFeature({
    name: 'large',
    needs: { uploads: '*' },
    routes(route, { uploads }) {
      route.post(
        '/large',
        anyone,
        async (ctx) => {
          const before = process.memoryUsage.rss()
          let most = before
          const watch = setInterval(() => (most = Math.max(most, process.memoryUsage.rss())), 5)
          const sent = await form.bind(ctx).finally(() => clearInterval(watch))
          return ctx.json({ size: sent.valid && sent.data.file.size, growth: most - before })
        },
        uploads.accept(form),
      )
    },
  }),
)
await import('../../main.ts')
