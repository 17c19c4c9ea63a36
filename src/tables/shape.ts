import type { EnumObject } from '../bindings/declared-type.js'

/** What stepbind needs of a Standard Schema (standardschema.dev), as Zod and Valibot offer. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>
    readonly types?: { readonly output: Output } | undefined
  }
}

export interface SchemaResult<Output> {
  readonly value?: Output
  readonly issues?:
    | readonly {
        readonly message: string
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
      }[]
    | undefined
}

/** `String`, `Number`, `BigInt`, `Boolean`, `Date`, `URL`, an enum, or a function of the cell's text. */
export type ScalarConverter =
  ((text: string) => unknown) | (new (text: string) => unknown) | EnumObject | StandardSchema

/** A converter, or one in brackets for a cell that holds a list. */
export type Converter = ScalarConverter | readonly [ScalarConverter]

/** What to build from a table: a class, a Standard Schema, or a converter for each member. */
export type Shape = (new () => object) | StandardSchema | { readonly [member: string]: Converter }

export type Converted<C> = C extends readonly [infer Item]
  ? Converted<Item>[]
  : C extends StandardSchema<infer Output>
    ? Output
    : C extends DateConstructor
      ? Date
      : C extends (text: string) => infer Result
        ? Result
        : C extends new (
              text: string,
            ) => infer Instance
          ? Instance
          : C[keyof C & string]

/** The type of the objects that a shape builds. */
export type Shaped<S> =
  S extends StandardSchema<infer Output>
    ? Output
    : S extends new () => infer Instance
      ? Instance
      : { -readonly [K in keyof S]: Converted<S[K]> }

/** The options of `createInstance`, `createSet` and `fillInstance`. */
export interface CreateOptions {
  /** Pass over columns that fit no member, instead of failing. */
  readonly ignoreUnknownColumns?: boolean
}
