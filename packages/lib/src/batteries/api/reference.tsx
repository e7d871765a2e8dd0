import { type JsonSchema, typesOf } from '../../base/json-schema.ts'
import type { Child, Html } from '../../view/html/index.ts'
import { t } from './messages.ts'
import type { OpenApiDocument, OperationObject } from './openapi.ts'

type Row = {
  name: string
  required?: boolean | undefined
  schema: JsonSchema
  description?: string | undefined
}

const looks: Record<string, string> = { get: 'secondary', post: 'success', delete: 'danger' }
const limits = ['minimum', 'maximum', 'minLength', 'maxLength', 'minItems', 'maxItems', 'default']

function typeText(schema: JsonSchema): Child {
  const { $ref, format, items } = schema
  const named = typeof $ref === 'string' && $ref.split('/').at(-1)
  if (named) return <a href={`#type-${named}`}>{named}</a>
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ')
  if (items) return [typeText(items), '[]']
  const types = typesOf(schema).map((type) => (type === 'string' && format ? `string (${format})` : type))
  return types.join(' | ') || 'JSON'
}

/** The properties of an object, and below each its own. */
const rowsOf = ({ properties = {}, required }: JsonSchema, prefix = ''): Row[] =>
  Object.entries(properties).flatMap(([key, schema]) => [
    { name: prefix + key, required: required?.includes(key), schema, description: schema.description },
    ...(schema.items ? rowsOf(schema.items, `${prefix + key}[].`) : rowsOf(schema, `${prefix + key}.`)),
  ])

function Rows({ title, rows }: { title?: string; rows: Row[] }): Child {
  const stated = (schema: JsonSchema) =>
    limits.flatMap((key) =>
      key in schema && Math.abs(Number(schema[key])) !== Number.MAX_SAFE_INTEGER
        ? `${key} ${schema[key]}`
        : [],
    )
  return (
    rows.length > 0 && [
      title && <h3 class="h6 mt-3 mb-1">{title}</h3>,
      <dl class="mb-0">
        {rows.map(({ name, required, schema, description }) => (
          <div class="row gx-3 border-top py-1">
            <dt class="col-md-3 fw-normal font-monospace small">
              {name} {required && title && <span class="tag">{t('required')}</span>}
            </dt>
            <dd class="col-md-4 mb-0 font-monospace small">{typeText(schema)}</dd>
            <dd class="col-md-5 mb-0 small text-body-secondary">
              {[description, ...stated(schema)].filter(Boolean).join(' · ')}
            </dd>
          </div>
        ))}
      </dl>,
    ]
  )
}

function Operation({
  method,
  path,
  operation,
}: {
  method: string
  path: string
  operation: OperationObject
}): Html {
  const { operationId, summary, security, parameters, requestBody, responses } = operation
  const needs = security[0]?.token
  const answers = Object.entries(responses).map(([status, { description, content = {} }]) => ({
    name: status === 'default' ? '4XX, 5XX' : status,
    schema: Object.values(content)[0]?.schema ?? { enum: [] },
    description,
  }))
  return (
    <details id={operationId} class="list-group-item">
      <summary>
        <span class={`badge font-monospace text-bg-${looks[method] ?? 'primary'}`}>
          {method.toUpperCase()}
        </span>{' '}
        <span class="font-monospace small me-2">{path}</span>{' '}
        <span class="text-body-secondary">{summary}</span>
      </summary>
      <p class="mt-2 mb-0">
        {!needs
          ? t('It needs no token.')
          : needs.length > 0
            ? t('It needs {permissions}.', { permissions: needs.join(', ') })
            : t('Any token will do.')}
      </p>
      <Rows title={t('Parameters')} rows={parameters} />
      <Rows title={t('Body')} rows={rowsOf(requestBody?.content['application/json']?.schema ?? {})} />
      <Rows title={t('Answers')} rows={answers} />
    </details>
  )
}

/** Every route and type of a document, as plain markup with Bootstrap's classes. It needs no script. */
export function ApiReference({ document }: { document: OpenApiDocument }): Html {
  const all = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
  )
  return (
    <div class="vstack gap-4 text-break">
      {[...Map.groupBy(all, ({ operation }) => operation.tags[0])].map(([tag, operations]) => (
        <section>
          <h2>{tag}</h2>
          <div class="list-group">{operations.map(Operation)}</div>
        </section>
      ))}
      <section class="vstack gap-3">
        <h2 class="mb-0">{t('Types')}</h2>
        {Object.entries(document.components.schemas).map(([name, schema]) => (
          <div id={`type-${name}`} class="card card-body">
            <h3 class="h6 font-monospace">{name}</h3>
            <Rows rows={rowsOf(schema)} />
          </div>
        ))}
      </section>
    </div>
  )
}
