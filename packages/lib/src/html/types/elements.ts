export type Elements = Record<string, Record<string, unknown>>
export type Attributes<Tag extends keyof Elements> = Elements[Tag]
