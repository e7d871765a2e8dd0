import { defineForm, Field, Form, field } from '@hagg/lib/forms'
import { Partial } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { Card } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'
import { continents, countries, type Place } from './places.ts'

const page = path('/patterns/dependent-selects', {
  query: { continent: param.text().or(''), country: param.text().or('') },
})
const asChoice = ({ code, name }: Place) => ({ value: code, label: name })

function Destination({ continent, country }: { continent: string; country: string }) {
  const offered = countries(continent)
  // Without JavaScript, a country of the continent before comes along once.
  const chosen = offered.find(({ code }) => code === country)
  const form = defineForm({
    continent: field.select({
      label: t('Continent'),
      choices: continents().map(asChoice),
      attributes: { 'hx-get': page(), 'hx-target': '#countries', 'hx-sync': 'this:replace' },
    }),
    country: field.select({
      label: t('Country'),
      choices: offered.map(asChoice),
      attributes: { disabled: offered.length === 0 },
    }),
  }).fill({ continent, country: chosen?.code })
  return (
    <Demo of={dependentSelects}>
      <Card>
        <Form form={form} method="get" action={page()} submit={t('Continue')}>
          <Field form={form} name="continent" />
          <Partial id="countries">
            <Field form={form} name="country" />
            {chosen && <p class="alert alert-success">{t('You chose {name}.', { name: chosen.name })}</p>}
          </Partial>
        </Form>
      </Card>
    </Demo>
  )
}

export const dependentSelects: Pattern = {
  title: () => t('Dependent selects'),
  lead: () => t('The first choice decides what the second offers.'),
  icon: 'diagram-2',
  path: page,
  routes(route) {
    route.get(page, (ctx) => ctx.render(<Destination {...ctx.query} />))
  },
}
