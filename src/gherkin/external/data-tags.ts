import type { Tag } from '@cucumber/messages'
import { SourceError, type SourceText } from '../source-error.js'

export type DataFormat = 'csv' | 'excel' | 'json'

export interface DataRequest {
  /** The `@DataSource` tag, for the line of an error. */
  readonly tag: Tag
  readonly path: string
  readonly format: DataFormat
  readonly dataSet: string | undefined
  /** Placeholder to source column. */
  readonly fields: ReadonlyMap<string, string>
}

const FORMATS: Readonly<Record<string, DataFormat>> = {
  csv: 'csv',
  tsv: 'csv',
  json: 'json',
  excel: 'excel',
  xlsx: 'excel',
}

export function tagError(source: SourceText, tag: Tag, message: string): SourceError {
  return new SourceError(source, [{ ...tag.location, message }])
}

/** Takes the tags from the outermost level inwards: the last value wins. */
export function readDataTags(tags: readonly Tag[], source: SourceText): DataRequest | undefined {
  if (tags.some(({ name }) => name.toLowerCase() === '@disabledatasource')) return undefined
  const values = (kind: string, example: string) =>
    tags.flatMap((tag) => {
      const [name = '', ...rest] = tag.name.split(':')
      // Bare lower-case words such as @dataset are ordinary tags.
      if (rest.length === 0 ? name !== kind : name.toLowerCase() !== kind.toLowerCase()) return []
      const value = rest.join(':')
      if (!value) throw tagError(source, tag, `${kind} needs a value, as in ${kind}:${example}.`)
      return [{ tag, value }]
    })

  const file = values('@DataSource', 'prices.csv').at(-1)
  if (!file) return undefined
  const stated = values('@DataFormat', 'csv').at(-1)
  const formatName = (stated?.value ?? file.value.split('.').at(-1) ?? '').toLowerCase()
  const format = Object.hasOwn(FORMATS, formatName) ? FORMATS[formatName] : undefined
  if (!format) {
    const advice =
      'Save the data as .csv, .json or .xlsx, or add @DataFormat:csv, @DataFormat:json or @DataFormat:excel.'
    throw tagError(source, (stated ?? file).tag, `The data format "${formatName}" cannot be read. ${advice}`)
  }
  const fields = values('@DataField', 'placeholder=column').map(({ tag, value }) => {
    const [, placeholder, column] = /^([^=]+)=(.+)$/.exec(value) ?? []
    if (placeholder && column) return [placeholder, column] as const
    throw tagError(source, tag, '@DataField needs two names, as in @DataField:placeholder=column.')
  })
  return {
    tag: file.tag,
    path: file.value.replaceAll('\\', '/'),
    format,
    dataSet: values('@DataSet', 'name').at(-1)?.value,
    fields: new Map(fields),
  }
}
