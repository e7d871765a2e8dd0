import { UsageError } from '@hagg/lib/cli'
import pluralize from 'pluralize'
import { camel, pascal, wordsOf } from '../words.ts'

/** Every spelling of a feature's name, here for `blog-posts`. */
export interface Names {
  /** `blog posts`, for people. */
  plural: string
  /** `blog post` */
  singular: string
  /** `blog-posts`: the folder and the path. */
  folder: string
  /** `blog-post`: what permissions and ids begin with. */
  slug: string
  /** `blog_posts` */
  table: string
  /** `blogPosts`: the feature, its service and its table in code. */
  many: string
  /** `blogPost`: the variable for one row. */
  one: string
  /** `BlogPost`: the type of a row. */
  type: string
  /** `blogPost`, `BlogPost` and `BlogPosts` as parts of longer names, where nothing can clash. */
  stem: string
  Stem: string
  Stems: string
  /** `blogPostStore` and its like. */
  store: string
  form: string
  list: string
}

const keywords = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while with
  yield async constructor escape unescape`
/** What the templates import or declare beside the variable for one row, and beside that for many. */
const besideOne = `answer ctx deps features form found links parent paths store suggest t toolbar urls within`
const besideMany = `add answer can column ctx deps form found id index list parent paths store suggest t table toolbar unique up`
const types =
  'Context Deps Details List Page RecordForm RecordFormResult RouteLink RowOf ShownColumn User UserHandler'

const among = (list: string, name: string): boolean => list.split(/\s+/).includes(name)

/** Takes the name in either number. With `singular`, both are used as they are. */
export function namesFor(name: string, singular?: string): Names {
  const words = wordsOf(name, 'The name')
  const last = words.at(-1) ?? ''
  const pluralWords = singular === undefined ? words.with(-1, pluralize.plural(last)) : words
  const singularWords =
    singular === undefined ? words.with(-1, pluralize.singular(last)) : wordsOf(singular, 'The singular')
  const [many, stem, Stem] = [camel(pluralWords), camel(singularWords), pascal(singularWords)]
  if (among(`${keywords} ${besideMany} row`, many) || many in Object.prototype) {
    throw new UsageError(`"${many}" is a word that the code needs. Choose a longer name, such as my-${many}.`)
  }
  const free = stem !== many && !among(`${keywords} ${besideOne}`, stem) && !(stem in Object.prototype)
  const part = among('record define', stem) ? `${stem}Row` : stem
  return {
    plural: pluralWords.join(' '),
    singular: singularWords.join(' '),
    folder: pluralWords.join('-'),
    slug: singularWords.join('-'),
    table: pluralWords.join('_'),
    many,
    one: free ? stem : 'row',
    type: among(types, Stem) || Stem in globalThis ? `${Stem}Row` : Stem,
    stem,
    Stem,
    Stems: pascal(pluralWords),
    store: `${part}Store`,
    form: `${part}Form`,
    list: `${part}List`,
  }
}
