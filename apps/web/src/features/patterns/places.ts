import { currentScope } from '@hagg/lib/scope'

/** Sample data: codes of continents and of some of their countries, which `Intl` names in any language. */
const codes: Record<string, string> = {
  '002': 'DZ BW CM CI EG ET GH KE MG MA NA NG RW SN ZA TZ TN UG',
  '019': 'AR BO BR CA CL CO CR CU EC JM MX PA PE US UY',
  '142': 'BD KH IN ID JP JO KZ MY MN NP PH SG KR LK TH VN',
  '150': 'AT BE HR CZ DK EE FI FR DE GR IS IE IT NL NO PL PT ES SE CH',
  '009': 'AU FJ NZ PG WS TO',
}

export interface Place {
  code: string
  name: string
}

function named(list: string[]): Place[] {
  const { locale } = currentScope()
  const names = new Intl.DisplayNames(locale, { type: 'region' })
  const { compare } = new Intl.Collator(locale)
  return list.map((code) => ({ code, name: names.of(code) ?? code })).sort((a, b) => compare(a.name, b.name))
}

export const continents = (): Place[] => named(Object.keys(codes))

/** Those of one continent, or all. */
export function countries(continent?: string): Place[] {
  const lists = Object.entries(codes).filter(([code]) => continent === undefined || code === continent)
  return named(lists.flatMap(([, list]) => list.split(' ')))
}
