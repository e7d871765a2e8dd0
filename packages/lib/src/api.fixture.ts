// Changes to a package, written as «before→after». SELF stands for the name of the sample's own file.

export const compatible: string[] = [
  'export const a = 1; «→export const b = 2»',
  'export declare function f(«a→renamed»: string«→, b?: number, ...rest: string[]»): void',
  'export declare function f(a: string«→ | number», b: «string[]→readonly string[]», c«→?»: «Date→unknown»): void',
  'export declare function f(options?: { a«→?»: string; deep?: { b: 1«→; c?: 2» }«→; d?: 3» }): void',
  'export type Size = "s" | "m"«→ | "l"»; export declare function f(size?: Size): void',
  'export interface Row { a: string«→; b: number» }; export declare function f(): Promise<Row[] | undefined>',
  'export type Result = { ok: true«→; at: Date» } | { ok: false }; export declare function f(): Result',
  'export declare function f(): «string | undefined→string»; export declare function g(): «void→number»',
  'export declare function f(each: (row: { a: 1«→; b: 2» }«→, index: number») => «string→unknown»): void',
  'export declare function f(each: () => «string→void»): void',
  '«→export declare function f(a: number): number;» export declare function f(a: string): string',
  'export declare function f<«T→U» extends «string→string | number»«→, V = never»>(a: «T→U»): «T→U»[]',
  'export declare function f<T>(a: T): { [K in keyof T]: T[K] extends (infer A)[] ? { a: A«→; b: 1» } : never }',
  'export class Cart<T> { #a = 1; «→#b = 2; total = 0;» add(a: T«→, n?: 1»): void {} }; export declare function f(cart: Cart<string>): void',
  'declare const key: unique symbol; export interface Db { [key]: «1→2»«→; ping(): void» }; export declare function f(db: Db): void',
  'export class Cart { total = 0\n«/** @internal */ cache = 0→» }',
  'interface «Old→New» { a: 1 }; export declare function f(a: «Old→New»): «Old→New»',
  '«→interface Base { a: 1 };» export interface Options «{ a: 1; b: 2 }→extends Base { b: 2 }»',
  'interface All { a: 1«→; b: 2» }; export declare function f(some: Pick<All, "a">): void',
  'export interface Chain<T> { next(): Chain<T[]>; value: T«→; size: 1» }; export declare const chain: Chain<1>',
]

/** Each with what is reported. */
export const breaking: [string, string][] = [
  ['«export→» const hidden = 1', 'hidden is no longer exported'],
  ['class Made {}; export «→type» { Made }', 'Made is no longer exported'],
  [
    'export declare namespace space { «type Inner = 1;→» type Other = 2 }',
    'space.Inner is no longer exported',
  ],
  [
    'export «interface Open→type Open =» { a: 1 }',
    'Open is no longer an interface, which a program could add to',
  ],

  [
    'export declare function narrow(a: string« | number→»): void',
    'narrow(1) was string | number and is now string',
  ],
  ['export declare const method: { run(a: «string→"a"»): void }', 'method.run(1) was string and is now "a"'],
  ['export class Built { constructor(a: «string→"a"») {} }', 'new Built(1) was string and is now "a"'],
  ['export declare function more(«→a: string»): void', 'more(1) is now required'],
  ['export declare function must(a«?→»: unknown): void', 'must(1) is now required'],
  ['export declare function fewer(«a?: string→»): void', 'fewer(1) is gone'],
  ['export declare function rest(«...a: string[]→a?: string»): void', 'rest(1) is gone'],
  [
    'export declare function list(a: «readonly →»string[]): void',
    'list(1) was readonly string[] and is now string[]',
  ],
  [
    'export declare function word(a: "s" | "m"« | "l"→»): void',
    'word(1) was "l" | "m" | "s" and is now "m" | "s"',
  ],
  ['export declare function bound(«→this: Date»): void', 'bound(this) was unknown and is now Date'],

  ['export declare function option(o?: { a?: 1«→; b: 2» }): void', 'option(1).b is new and required'],
  ['export declare function needed(o: { a«?→»: 1 }): void', 'needed(1).a is now required'],
  ['export declare function deep(o: { a?: { b?: 1«; c?: 2→» }[] }): void', 'deep(1).a.c is gone'],
  [
    'interface All { a: 1; b: 2 }; export declare function pick(o: Pick<All, "a"«→ | "b"»>): void',
    'pick(1).b is new and required',
  ],
  [
    'export interface Store { get(): 1«→; set(): 2» }; export declare function wrap(a: Store): Store',
    'Store.set is new and required',
  ],
  ['interface Unused { a: «string→"a"» }; export type { Unused }', 'Unused.a was string and is now "a"'],
  ['export declare function call(each: (a: 1«, b: 2→») => void): void', 'call(1)(2) is gone'],
  ['export declare function ask(each: () => «void→string»): void', 'ask(1)() was void and is now string'],

  ['export const result = () => «"a".trim()→1»', 'result() was string and is now number'],
  [
    'export declare function maybe(): Promise<string«→ | null»>',
    'maybe() was string and is now string | null',
  ],
  ['export declare function later(): «void→Promise<void>»', 'later() was void and is now Promise<void>'],
  ['export declare function loose(): «string→any»', 'loose() was string and is now any'],
  ['export declare function state(): "on"« | "off"→»', 'state() was "off" | "on" and is now "on"'],
  ['export declare function pair(): [1, «2→3»]', 'pair() was 2 and is now 3'],
  ['export declare function guard(a: unknown): «a is string→boolean»', 'guard() narrows something else'],
  ['export declare function sink(): WritableStream<«string→"a"»>', 'sink() was string and is now "a"'],
  ['export declare function byName(): Record<string, «1→2»>', 'byName()[string] was 1 and is now 2'],

  ['export interface Row { a: 1«; b?: 2→» }; export declare function row(): Row | null', 'Row.b is gone'],
  ['export declare const unsure: { a«→?»: 1 }', 'unsure.a is now optional'],
  ['export declare const frozen: { «→readonly» a: 1 }', 'frozen.a is now readonly'],
  [
    'export class Cart { #a = 1; total«: number→: string» = null! }',
    'Cart.total was number and is now string',
  ],
  ['export «→abstract» class Shape {}', 'new Shape is now abstract'],
  ['export interface Rows extends AsyncIterable<«1→2»> {}', 'Rows.[asyncIterator]() was 1 and is now 2'],
  [
    'export class A { #a = 1 }; export class B { #b = 1 }; export declare function swap(a: «A→B»): void',
    'swap(1) was A and is now B',
  ],
  [
    'export class Visit<T> { #a = 1; who!: T }; export declare function visit(a: Visit<1« | null→»>): void',
    'visit(1) was 1 | null and is now 1',
  ],
  [
    'declare const key: unique symbol; export interface Db { [key]: 1; raw(a: «string→"a"»): void }',
    'Db.raw(1) was string and is now "a"',
  ],

  [
    'export declare function load(a: 1): 1; «export declare function load(a: 2): 2→»',
    'load has lost the signature (a: 2): 2',
  ],
  ['export declare function limit<T«→ extends string»>(a: T): T', 'limit<1> was unknown and is now string'],
  ['export declare function two<A«→, B»>(a: A): A', 'two<2> is new and has no default'],
  ['export declare function which<A, B>(a: A, b: B): «A→B»', 'which() was A and is now B'],
  ['export declare function exact<«const→» T>(a: T): T', 'exact<1> is no longer const'],
  ['export interface Box<T« = string→»> { a: T }', 'Box<1> has lost its default'],
  ['export type Item<T> = T extends «string→"a"» ? 1 : 2', 'Item was string and is now "a"'],
  ['export declare function map<T>(a: T): { [K in keyof T]: «1→2» }', 'map() was 1 and is now 2'],

  [
    'import "hono"; declare module "hono" { interface ContextVariableMap { a: «1→2» } }',
    'ContextVariableMap.a was 1 and is now 2',
  ],
  [
    'export interface Parts {}; declare module "./SELF.js" { interface Parts { a?: 1«; b?: 2→» } }',
    'Parts.b is gone',
  ],
]
