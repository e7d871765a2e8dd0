const bootstrap = {
  field: 'mb-3',
  label: 'form-label',
  legend: 'form-label fs-6 fw-semibold',
  /** The word beside the label of a field that may stay empty. A theme without it draws none. */
  optional: 'ms-2 small fw-normal text-body-secondary',
  help: 'form-text',
  errors: 'invalid-feedback d-block',
  input: 'form-control',
  select: 'form-select',
  range: 'form-range',
  color: 'form-control form-control-color',
  image: 'd-block mb-3',
  /** Added to a control that has errors. */
  invalid: 'is-invalid',
  tickField: 'form-check',
  tick: 'form-check-input',
  tickLabel: 'form-check-label',
  /** Around an input with text before or after it. */
  addons: 'input-group',
  addon: 'input-group-text',
  /** Around a password and the button that shows it. A theme without it has no such button. */
  reveal: 'reveal',
  row: 'border rounded p-3 mb-3',
  rowButton: 'btn btn-sm btn-secondary',
  notice: 'alert alert-info',
  summary: 'alert alert-danger',
  summaryTitle: 'fw-semibold mb-1',
  summaryList: 'mb-0',
  summaryLink: 'alert-link fw-normal',
  actions: 'd-flex flex-wrap gap-2',
  submit: 'btn btn-primary',
  cancel: 'btn btn-secondary',
}

/** The classes of each part of a form. The markup is the same in every theme. */
export type Theme = { readonly [Part in keyof typeof bootstrap]?: string }

declare module '../../../base/scope.ts' {
  interface Scope {
    /** The theme of every form that names none; Bootstrap by default. */
    formTheme?: Theme | undefined
  }
}

const box = 'block w-full rounded-md border border-gray-400 bg-transparent px-3 py-2'

const tailwind: Required<Theme> = {
  field: 'mb-4',
  label: 'mb-1 inline-block text-sm font-medium',
  legend: 'mb-1 text-sm font-semibold',
  optional: 'ms-2 text-sm font-normal text-gray-600 dark:text-gray-400',
  help: 'mt-1 text-sm text-gray-600 dark:text-gray-400',
  errors: 'mt-1 text-sm text-red-700 dark:text-red-400',
  input: box,
  select: box,
  range: 'w-full',
  color: 'block h-10 w-14',
  image: 'mb-4 block',
  invalid: 'aria-invalid:border-red-600',
  tickField: 'flex items-center gap-2',
  tick: 'size-4',
  tickLabel: 'text-sm',
  addons: 'flex items-center gap-2',
  addon: 'text-sm text-gray-600 dark:text-gray-400',
  reveal: 'reveal',
  row: 'mb-4 rounded-md border border-gray-300 p-4',
  rowButton: 'rounded-md border border-gray-400 px-2 py-1 text-sm',
  notice: 'mb-4 rounded-md border border-gray-400 p-4',
  summary: 'mb-4 rounded-md border border-red-600 p-4 text-red-700 dark:text-red-400',
  summaryTitle: 'font-semibold',
  summaryList: 'list-disc ps-5',
  summaryLink: 'underline',
  actions: 'flex flex-wrap gap-2',
  submit: 'rounded-md bg-blue-700 px-4 py-2 font-medium text-white',
  cancel: 'rounded-md border border-gray-400 px-4 py-2',
}

/** The themes that come with the lib. `plain` has no classes at all. */
export const themes: Record<'bootstrap' | 'plain' | 'tailwind', Theme> = { bootstrap, plain: {}, tailwind }
