import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { decodeText } from '../decode.js'
import { lineAt } from '../source-error.js'
import { type DataFile, type DataSet, dataError, pickDataSet } from './data-set.js'
import { cellWriter } from './typed-cells.js'

type Fields = Map<string, Node>

export function readJson(file: DataFile): DataSet {
  const text = decodeText(file.bytes, file.path, () => file.language)
  const fail = (offset: number, message: string): never => {
    throw dataError(file, lineAt(text, offset), message)
  }
  const errors: ParseError[] = []
  const root = parseTree(text, errors, { allowTrailingComma: true })
  if (errors[0]) fail(errors[0].offset, `This is not valid JSON (${printParseErrorCode(errors[0].error)}).`)
  if (!root) return fail(0, 'The file is empty.')

  const itemsOf = (array: Node): Fields[] =>
    (array.children ?? []).map((item) =>
      item.type === 'object' ? fieldsOf(item) : fail(item.offset, 'Each item of a data set must be an object.'),
    )
  // Each step down a path such as orders.lines gives a row for each nested item, with its parent's fields.
  const descend = (parent: Fields, name: string | undefined, inherit: boolean): Fields[] => {
    const arrays = [...parent].filter(([, node]) => isDataSet(node))
    const filledFirst = arrays.toSorted(([, a], [, b]) => Number(!a.children?.length) - Number(!b.children?.length))
    const inherited = inherit ? [...parent].filter(([, node]) => !isDataSet(node)) : []
    return itemsOf(pickDataSet(file, name, filledFirst)).map((item) => new Map([...inherited, ...item]))
  }
  const top = fieldsOf(root)
  const [first, ...nested] =
    file.dataSet === undefined || top.has(file.dataSet) ? [file.dataSet] : file.dataSet.split('.')
  const items = nested.reduce(
    (parents, name) => parents.flatMap((parent) => descend(parent, name, true)),
    root.type === 'array' ? itemsOf(root) : descend(top, first, false),
  )

  const write = cellWriter(file.culture)
  const textOf = (node: Node | undefined): string => {
    if (!node || node.type === 'null') return ''
    const written = text.slice(node.offset, node.offset + node.length)
    return node.type === 'string' ? node.value : node.type === 'number' ? write.number(written) : written
  }
  const columns = [...new Set(items.flatMap((item) => [...item.keys()]))]
  return { columns, rows: items.map((item) => columns.map((column) => textOf(item.get(column)))) }
}

function isDataSet(node: Node): boolean {
  return node.type === 'array' && (node.children?.[0]?.type ?? 'object') === 'object'
}

function fieldsOf(object: Node): Fields {
  const pairs = object.type === 'object' ? (object.children ?? []) : []
  return new Map(pairs.map(({ children: [key, value] = [] }) => [key?.value, value as Node]))
}
