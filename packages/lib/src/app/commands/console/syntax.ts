import { type AnyNode, type Pattern, parse, type Token, tokTypes } from 'acorn'
import { UserError } from '../../../base/errors.ts'

/** One statement, as the body of an async function of its own. */
export interface Step {
  /** It returns `[value]` if the statement has a result. */
  body: string
  /** What it declares, and assigns in the body. */
  names: string[]
}

/** What a body calls in place of `import`. It is as long, so that nothing after it moves. */
export const importName = '__load'

/** Code that cannot be parsed gives the error. */
function statementsOf(code: string, onToken: Token[] = []): AnyNode[] | SyntaxError {
  try {
    return parse(code, { ecmaVersion: 'latest', allowAwaitOutsideFunction: true, onToken }).body
  } catch (error) {
    if (error instanceof SyntaxError) return error
    throw error
  }
}

const parses = (code: string): boolean => Array.isArray(statementsOf(code))
const endsEarly = (code: string, error = statementsOf(code)): boolean =>
  error instanceof SyntaxError &&
  (Reflect.get(error, 'pos') >= code.length || /^Unterminated (template|comment)/.test(error.message))

/** `{ a: 1 }` is a block to the language, and an object to whoever types it. */
const mayBeObject = (code: string): boolean => /^\s*\{/.test(code)
const isObject = (code: string): boolean => mayBeObject(code) && parses(`(${code}\n)`)

/** Whether more lines could make it whole. */
export function isIncomplete(code: string): boolean {
  if (parses(code) || isObject(code)) return false
  return endsEarly(code) || (mayBeObject(code) && endsEarly(`(${code}`))
}

/** Splits code so that what one statement declares outlives it, and may be declared again. Functions come first. */
export function stepsOf(given: string): Step[] {
  const code = isObject(given) ? `(${given}\n)` : given
  const tokens: Token[] = []
  const statements = statementsOf(code, tokens)
  if (statements instanceof SyntaxError) {
    if (isIncomplete(code)) throw new UserError('The code ends too early. Is a bracket still open?')
    if (statements.message.startsWith("'import' and 'export'"))
      throw new UserError("The console has no import statement. Write: const { name } = await import('…')")
    throw new UserError(`${statements.message}. The console takes JavaScript, without types.`)
  }
  const callable = tokens
    .filter(({ type }) => type === tokTypes._import)
    .reduce((text, { start, end }) => text.slice(0, start) + importName + text.slice(end), code)
  const isFunction = ({ type }: AnyNode): number => Number(type === 'FunctionDeclaration')
  return statements.toSorted((a, b) => isFunction(b) - isFunction(a)).map((node) => stepOf(node, callable))
}

function stepOf(node: AnyNode, code: string): Step {
  const text = ({ start, end }: AnyNode): string => code.slice(start, end)
  switch (node.type) {
    case 'VariableDeclaration': {
      const body = node.declarations
        .map((one) => `(${text(one)}${one.init ? '' : ' = undefined'})`)
        .join(', ')
      return { body, names: node.declarations.flatMap(({ id }) => namesIn(id)) }
    }
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return { body: `${node.id?.name} = ${text(node)}`, names: node.id ? [node.id.name] : [] }
    case 'ExpressionStatement':
      // An assignment has no result, since a query that is only being kept must not run.
      if (node.expression.type !== 'AssignmentExpression')
        return { body: `return [(${text(node.expression)})]`, names: [] }
  }
  return { body: text(node), names: [] }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ObjectPattern':
      return pattern.properties.flatMap((one) => namesIn(one.type === 'Property' ? one.value : one))
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    default:
      return []
  }
}
