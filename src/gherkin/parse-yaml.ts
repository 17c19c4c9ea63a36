import type * as ast from '@cucumber/messages'
import { isMap, isSeq, type Node } from 'yaml'
import { keywordRole, type Language, stepKeywords } from './dialect.js'
import type { SourceStep } from './expand.js'
import type { SourceText } from './source-error.js'
import { YamlReader } from './yaml-reader.js'

const KEYWORD_TYPES = { Given: 'Context', When: 'Action', Then: 'Outcome', And: 'Conjunction', But: 'Conjunction' }

/** Builds from YAML the document that Gherkin would have built. */
export function parseYaml(source: SourceText, language: Language, newId: () => string): ast.GherkinDocument {
  const yaml = new YamlReader(source)
  const { dialect } = language
  const keywords = stepKeywords(dialect).sort((a, b) => b.length - a.length)

  const heading = (node: Node, fields: ReadonlyMap<string, Node>, titleKey: string, keyword = '') => ({
    location: yaml.locate(node),
    keyword,
    name: yaml.text(fields.get(titleKey) ?? yaml.fail(node, `"${titleKey}" is missing. Add it.`)),
    description: yaml.text(fields.get('description')).trimEnd(),
    tags: yaml.list(fields.get('tags')).map((tag) => ({
      id: newId(),
      location: yaml.locate(tag),
      name: yaml.text(tag).replace(/^@?/, '@'),
    })),
  })

  const row = (node: Node, cells: readonly (Node | string | undefined)[]): ast.TableRow => ({
    id: newId(),
    location: yaml.locate(node),
    cells: cells.map((cell) => ({
      location: yaml.locate(node),
      value: typeof cell === 'string' ? cell : yaml.text(cell),
    })),
  })

  /** A table is a list of lists, the header first, or a list of maps with the same keys. */
  const table = (node: Node | undefined): ast.TableRow[] => {
    const items = yaml.list(node)
    const [first] = items
    if (!first) return []
    if (isSeq(first)) {
      return items.map((item) => {
        const cells = yaml.list(item)
        if (cells.length === first.items.length) return row(item, cells)
        return yaml.fail(item, `This row has ${cells.length} cells, and the first row has ${first.items.length}.`)
      })
    }
    const columns = [...yaml.fields(first).keys()]
    const rows = items.map((item) => {
      const fields = yaml.fields(item, columns)
      const cells = columns.map((column) => fields.get(column) ?? yaml.fail(item, `This row lacks "${column}".`))
      return row(item, cells)
    })
    return [row(first, columns), ...rows]
  }

  const step = (node: Node): SourceStep => {
    const fields = isMap(node) ? yaml.fields(node, ['keyword', 'text', 'parameters', 'table', 'docString']) : undefined
    const required = (key: string) => yaml.text(fields?.get(key) ?? yaml.fail(node, `The step lacks "${key}". Add it.`))
    const written = fields ? `${required('keyword').trim()} ` : yaml.text(node)
    const keyword =
      keywords.find((candidate) => written.toLowerCase().startsWith(candidate.toLowerCase())) ??
      yaml.fail(
        node,
        `"${written.trim()}" has no step keyword. Use one of: ${keywords.map((k) => k.trim()).join(', ')}.`,
      )
    const location = yaml.locate(node)
    const rows = table(fields?.get('table'))
    const docString = fields?.get('docString')
    const parameters = fields?.get('parameters')
    return {
      id: newId(),
      location,
      keyword,
      keywordType: KEYWORD_TYPES[keywordRole(dialect, keyword)] as ast.StepKeywordType,
      text: (fields ? required('text') : written.slice(keyword.length)).trim(),
      dataTable: rows.length > 0 ? { location, rows } : undefined,
      docString: docString && { location, delimiter: '"""', content: yaml.text(docString) },
      parameters: parameters && [...yaml.fields(parameters)].map(([name, value]) => ({ name, ...yaml.data(value) })),
    }
  }

  const scenario = (node: Node): ast.Scenario => {
    const fields = yaml.fields(node, ['name', 'description', 'tags', 'steps', 'examples'])
    const examples = fields.get('examples')
    const [tableHeader, ...tableBody] = table(examples)
    const block = { keyword: dialect.examples[0] ?? '', name: '', description: '', tags: [], tableHeader, tableBody }
    return {
      id: newId(),
      ...heading(node, fields, 'name', examples ? dialect.scenarioOutline[0] : dialect.scenario.at(-1)),
      steps: yaml.list(fields.get('steps')).map(step),
      examples: examples ? [{ id: newId(), location: yaml.locate(examples), ...block }] : [],
    }
  }

  const { root } = yaml
  if (!root) return { comments: [] }
  const fields = yaml.fields(root, ['feature', 'description', 'tags', 'background', 'scenarios'])
  const children: ast.FeatureChild[] = yaml.list(fields.get('scenarios')).map((node) => ({ scenario: scenario(node) }))
  const background = fields.get('background')
  if (background) {
    const untitled = { keyword: dialect.background[0] ?? '', name: '', description: '' }
    const steps = yaml.list(background).map(step)
    children.unshift({ background: { id: newId(), location: yaml.locate(background), ...untitled, steps } })
  }
  const feature = { ...heading(root, fields, 'feature', dialect.feature[0]), language: language.name, children }
  return { feature, comments: [] }
}
