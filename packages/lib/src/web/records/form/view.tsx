import type { Text } from '../../../base/scope.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import type { Attributes, Child, Html } from '../../../view/html/index.ts'
import { keepingPlace, Meta } from '../../context/index.ts'
import { Field, Form } from '../../forms/index.ts'
import { t as formText } from '../../forms/model/messages.ts'
import { resolveColumn, ValueList } from '../show/columns.tsx'
import { t } from '../show/messages.ts'
import { rowTitle } from '../show/text.ts'
import type { RecordFormState } from './saving.ts'
import { versionName } from './version.ts'

export type RecordFormProps<Row, Data> = Attributes<'form'> & {
  form: RecordFormState<Row, Data>
  submit?: Text | undefined
  cancel?: string | undefined
  /** `<Field>`s in an order of your own. */
  children?: Child
}

/**
 * A `<Form>` in a card, below what someone else has saved meanwhile. It posts to the page's own address unless
 * it has an `action`.
 *
 * @example <RecordForm form={form} cancel={paths.list()} />
 */
export function RecordForm<Row, Data>({
  form: typed,
  cancel,
  children,
  ...rest
}: RecordFormProps<Row, Data>): Html {
  // Its hidden field is none of those that its type lists.
  const form = typed as unknown as RecordFormState<AnyRow>
  const { row, conflicts, origin } = form
  const { ctx, store } = origin
  // A form that stands below its row's page is cancelled to that page.
  const isBelow = row && cancel && ctx.url.startsWith(`${cancel}/`) && /\/edit(\?|$)/.test(ctx.url)
  return (
    <div class="page-form">
      {isBelow && <Meta parents={[{ label: rowTitle(store.model, row), url: cancel }]} />}
      {row && conflicts.length > 0 && (
        <section class="card card-body">
          <h2>{t('What they saved')}</h2>
          <ValueList
            ctx={ctx}
            row={row}
            columns={conflicts.map((key) => resolveColumn<AnyRow>(store.model, key))}
          />
        </section>
      )}
      <div class="card card-body">
        <Form
          form={form}
          action={ctx.url}
          cancel={cancel && keepingPlace(ctx, cancel)}
          {...rest}
          submit={rest.submit ?? (() => formText('Save'))}
        >
          {children && [<Field form={form} name={versionName} />, children]}
        </Form>
      </div>
    </div>
  )
}
