import type { FormField } from '../../forms/index.ts'
import { t } from '../show/messages.ts'

/** The tick boxes that remove a file have this name, and the key of the file's column as their value. */
export const detachName = 'detach'

/** The options of a file's field where the row has one already: it is named, and may be removed unless it is required. */
export function withPresentFile(
  { options, shape }: FormField,
  key: string,
  fileName: unknown,
  isRemoved: () => boolean,
): FormField['options'] {
  const { required, widget = shape.draw } = options
  const name = String(fileName || t('the present file'))
  return {
    ...options,
    required: false,
    widget: (view) => [
      // A field's widget is given the whole view.
      widget?.(view as never),
      required ? (
        <div class={view.theme.help}>{t('Now: {name}', { name })}</div>
      ) : (
        <label class={[view.theme.tickField, 'd-block mt-2 text-break']}>
          <input
            type="checkbox"
            class={view.theme.tick}
            name={detachName}
            value={key}
            checked={isRemoved()}
          />
          {t('Remove {name}', { name })}
        </label>
      ),
    ],
  }
}
