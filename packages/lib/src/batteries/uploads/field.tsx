import { currentScope } from '../../base/scope.ts'
import { format } from '../../view/i18n/index.ts'
import { type FieldOptions, type FormField, field, invalid, type Upload } from '../../web/forms/index.ts'
import { sample, typeOf } from './inspect.ts'
import { t } from './messages.ts'
import type { StoredFile } from './schema.ts'

declare module '../../base/scope.ts' {
  interface Scope {
    /** Stores a file for the length of the request. Set on routes that take uploads. */
    storeUpload?: (upload: Upload) => Promise<StoredFile>
  }
}

export interface UploadRules {
  /** In bytes; 10 MB by default. */
  maxSize?: number
  /** Media types such as `['application/pdf', 'image/*']`, compared with the content. Default: any. */
  types?: readonly string[]
}

/** The browser script, which refuses a file that is too large before it is sent. */
export const uploadsScript: URL = new URL('./browser.js', import.meta.url)

/**
 * A form field that streams its file to the store. Give the form's route `uploads.accept(form)`.
 *
 * @example defineForm({ photo: uploadField({ types: ['image/*'], maxSize: 5_000_000 }) })
 */
export function uploadField<Required extends boolean = false>(
  options: FieldOptions<StoredFile, Required> & UploadRules = {},
): FormField<Required extends true ? StoredFile : StoredFile | null> & { maxSize: number } {
  const { maxSize = 10_000_000, types, ...rest } = options
  const size = () => ({ size: format.fileSize(maxSize) })

  async function receive({ name, content: source }: Upload) {
    const { storeUpload } = currentScope()
    if (!storeUpload) throw new Error('This form has an upload field: give its route uploads.accept(form).')
    const { start, content } = await sample(source)
    const type = await typeOf(start, name)
    const fits = (rule: string) => (rule.endsWith('/*') ? type.startsWith(rule.slice(0, -1)) : type === rule)
    if (!types || types.some(fits)) return storeUpload({ name, type, content })
    const allowed = format.list(types, 'disjunction')
    return invalid(t('The content of this file is not of type {types}.', { types: allowed }), 'accept')
  }

  const made = field.file<StoredFile, Required>({
    help: () => t('Up to {size}.', size()),
    widget: ({ attributes }) => (
      <input
        {...attributes}
        accept={types?.join(',')}
        data-max-size={maxSize}
        data-too-large={t('Choose a file of at most {size}.', size())}
      />
    ),
    ...rest,
    maxSize,
    receiver: { receive },
  })
  return { ...made, maxSize }
}

/** The bytes that the upload fields of a form take together. */
export function uploadBytes(root: FormField): number {
  if ('maxSize' in root) return Number(root.maxSize)
  const { rows, fields = {} } = root.shape
  if (rows) return rows.max * uploadBytes(rows.row)
  return Object.values(fields).reduce((sum, child) => sum + uploadBytes(child), 0)
}
