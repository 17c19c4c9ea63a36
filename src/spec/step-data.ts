import { counted } from '../bindings/counted.js'
import { ConversionError } from '../conversion/conversion-error.js'
import { fillText } from '../gherkin/placeholders.js'
import { DataTable } from '../tables/data-table.js'
import type { Converted, Converter } from '../tables/shape.js'
import { coerce, parseJson, rowObject } from './coerce.js'
import type { StepText } from './titles.js'

/** A value whose type follows from its text: a number, a boolean, an array, a date or a string. */
// biome-ignore lint/suspicious/noExplicitAny: the type is only known at run time; `valuesAs` gives typed reads
export type Coerced = any

type Unspaced<Text extends string> = Text extends `${infer A} ${infer B}` ? Unspaced<`${A}${B}`> : Text

type NamesIn<Title extends string, Found = never> = Title extends `${string}<${infer Inside}>${infer Rest}`
  ? Inside extends `${infer Name}:${string}`
    ? Name extends `${string}<${infer Inner}`
      ? NamesIn<`<${Inner}:>${Rest}`, Found>
      : NamesIn<Rest, Found | Unspaced<Name>>
    : NamesIn<Rest, Found>
  : Found

/** The names of a title's `<name:value>` parameters; any name, if the title is not a literal. */
export type ParamName<Title extends string> = string extends Title ? string : NamesIn<Title>

/** A quote opens a value only at the start of a word, and closes one only at the end. */
const QUOTED = /(?<![\p{L}\p{N}])'((?:(?!\s'[\p{L}\p{N}]).)*?)'(?![\p{L}\p{N}])/gu
const PARAMETER = /<([\p{L}_][\p{L}\p{N}_ -]*):((?:[^<>]|<[^<>]*>)*)>/gu

/** The values that a title carries. */
export class TitleData<Title extends string = string> {
  /** The `'quoted'` values, as text. */
  readonly valuesRaw: string[]
  /** The `<name:value>` parameters, as text. Spaces in a name are taken out. */
  readonly paramsRaw: Record<ParamName<Title>, string>
  /** The `'quoted'` values. */
  readonly values: Coerced[]
  /** The `<name:value>` parameters. */
  readonly params: Record<ParamName<Title>, Coerced>

  /** @internal */
  constructor(
    /** As written. */
    readonly title: string,
    example: ReadonlyMap<string, string>,
  ) {
    // Values are found first and filled in afterwards, so that a quote in a cell is only text.
    this.valuesRaw = [...title.matchAll(QUOTED)].map(([, text = '']) => fillText(text, example))
    const named = [...title.matchAll(PARAMETER)].map(
      ([, name = '', text = '']) => [name.replaceAll(' ', ''), fillText(text, example)] as const,
    )
    const repeated = named.find(([name], index) => named.findIndex(([other]) => other === name) < index)
    if (repeated) throw new Error(`The title "${title}" has two parameters named ${repeated[0]}. Rename one.`)
    this.paramsRaw = Object.fromEntries(named) as never
    this.values = this.valuesRaw.map(coerce)
    this.params = Object.fromEntries(named.map(([name, text]) => [name, coerce(text)])) as never
  }

  /**
   * Converts all the quoted values, with one type for each.
   *
   * @example
   * ```ts
   * const [count, product] = ctx.step.valuesAs(Number, String)
   * ```
   */
  valuesAs<const Types extends readonly Converter[]>(
    ...types: Types
  ): { -readonly [K in keyof Types]: Converted<Types[K]> } {
    const { valuesRaw } = this
    if (types.length !== valuesRaw.length) {
      const held = valuesRaw.map((text) => `'${text}'`).join(', ')
      throw new ConversionError(
        `valuesAs was given ${counted(types.length, 'type')}, and the title "${this.title}" holds ${counted(valuesRaw.length, 'value')}${held && `: ${held}`}. Give one type for each quoted value.`,
      )
    }
    return types.map((type, index) => this.#convert(`value ${index + 1}`, valuesRaw[index] as string, type)) as never
  }

  /** Converts one named parameter. The name's letter case does not count. */
  paramAs<const Type extends Converter>(name: ParamName<Title>, type: Type): Converted<Type> {
    const named = Object.entries<string>(this.paramsRaw)
    const found =
      named.find(([key]) => key === name) ?? named.find(([key]) => key.toLowerCase() === String(name).toLowerCase())
    if (found) return this.#convert(found[0], found[1], type) as never
    const held = named.map(([key]) => key).join(', ') || 'none'
    throw new ConversionError(
      `The title "${this.title}" has no parameter "${name}". Its parameters are: ${held}. Write one as <${name}:value>.`,
    )
  }

  #convert(name: string, text: string, type: Converter): unknown {
    try {
      return new DataTable([name], [[text]]).rows[0]?.createInstance({ [name]: type })[name]
    } catch (error) {
      throw new ConversionError(`${(error as Error).message}\nThe title is "${this.title}".`)
    }
  }
}

export type StepKind = 'given' | 'when' | 'then' | 'and' | 'but' | 'rule'

/** `ctx.step`: a step's title, and the data that it carries. */
export class StepData<Title extends string = string> extends TitleData<Title> {
  /** The text between `"""` lines, or an empty string. */
  readonly docString: string
  /** All the table's cells, row by row, the first row too. */
  readonly dataTable: Coerced[][]
  readonly #cells: readonly (readonly string[])[]
  readonly #display: () => string

  /** @internal */
  constructor(
    readonly type: StepKind,
    title: string,
    filled: StepText,
    example: ReadonlyMap<string, string>,
    display: () => string,
  ) {
    super(title, example)
    this.docString = filled.docString ?? ''
    this.#cells = filled.table ?? []
    this.dataTable = this.#cells.map((row) => row.map(coerce))
    this.#display = display
  }

  /** The title with `<column>` and `{{name}}` filled in. */
  get displayTitle(): string {
    return this.#display()
  }

  /** The doc string read as JSON, or `undefined` if it is not JSON. */
  get docStringAsEntity(): Coerced {
    return parseJson(this.docString)
  }

  /** An object for each row under the header. */
  get table(): Record<string, Coerced>[] {
    const [header = []] = this.#cells
    return this.dataTable.slice(1).map((row) => rowObject(header.map((column, index) => [column, row[index]])))
  }

  /** One object from a table of two columns, or else `undefined`. */
  get tableAsEntity(): Record<string, Coerced> | undefined {
    if (this.#cells[0]?.length !== 2) return undefined
    return rowObject(this.#cells.map(([name = ''], index) => [name, this.dataTable[index]?.[1]]))
  }

  /** The cells of a table of one column. */
  get tableAsSingleList(): Coerced[] {
    if (this.dataTable.every((row) => row.length === 1)) return this.dataTable.map(([cell]) => cell)
    throw new Error(`The table of "${this.title}" has more than one column. Read it with table or dataTable.`)
  }
}
