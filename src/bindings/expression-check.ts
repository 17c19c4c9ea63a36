/**
 * The placeholders that the compiler checks, each with the type of its value. Add your own:
 *
 * ```ts
 * declare module 'stepbind' {
 *   interface ParameterTypes {
 *     colour: Colour
 *   }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noEmptyInterface: users augment it
export interface ParameterTypes {}

type Numeric =
  | ('int' | 'long' | 'short' | 'byte' | 'biginteger' | 'Byte' | `Int${16 | 32 | 64}`)
  | ('float' | 'double' | 'decimal' | 'Single' | 'Double' | 'Decimal')

/** The names between braces, in order. An escaped brace opens nothing. */
type Placeholders<P extends string> = P extends `${infer Before}{${infer Name}}${infer After}`
  ? Before extends `${string}\\`
    ? Placeholders<`${Name}}${After}`>
    : [Name, ...Placeholders<After>]
  : []

/** A string enum is not assignable from its own text, as a union of literals is. */
type IsStringEnum<T> = T extends string ? (`${T}` extends T ? false : true) : false

type TakesNumber<T> = unknown extends T ? true : T extends number | bigint ? true : IsStringEnum<T>

type Complaint<Name, T> = Name extends keyof ParameterTypes
  ? ParameterTypes[Name] extends T
    ? never
    : `{${Name & string}} does not fit the type of its parameter`
  : Name extends Numeric
    ? true extends TakesNumber<T>
      ? never
      : `{${Name}} needs a parameter of type number, bigint or an enum`
    : never

type FirstComplaint<Names, Params extends readonly unknown[]> = Names extends [
  infer Name extends string,
  ...infer Later,
]
  ? Params extends readonly []
    ? `the method has no parameter for {${Name}}`
    : [Complaint<Name, Params[0]>] extends [never]
      ? FirstComplaint<Later, Params extends readonly [unknown?, ...infer Rest] ? Rest : []>
      : Complaint<Name, Params[0]>
  : never

type Verdict<Message> = [Message] extends [never] ? unknown : { readonly [M in `stepbind: ${Message & string}`]: never }

/** `unknown` if the pattern fits the parameters or is no literal Cucumber Expression; else a type that spells out why. */
export type CheckExpression<P, Params extends readonly unknown[]> = P extends string
  ? P extends `^${string}` | `${string}$`
    ? unknown
    : Verdict<FirstComplaint<Placeholders<P>, Params>>
  : unknown
