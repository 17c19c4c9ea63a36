import { basename } from 'node:path'
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser'
import { findLanguage } from '../../gherkin/dialect.js'
import type { CsProject } from './csproj.js'
import type { SourceTree } from './files.js'

/** What `reqnroll.json`, `specflow.json` or `App.config` says. */
export interface Settings {
  readonly language: { readonly feature?: string; readonly binding?: string }
  readonly skipsMissingSteps: boolean
  readonly bindingAssemblies: readonly string[]
  readonly reports: { readonly html?: string; readonly messages?: string }
}

/** Each value under its path in lower case, such as `language.feature`. */
type Values = readonly (readonly [path: string, value: string])[]

const CARRIED =
  /^(\$schema|language\.(feature|binding|tool)|bindingculture\.name|runtime\.missingorpendingstepsoutcome|(step|binding)assemblies\.|formatters\.(html|message)|unittestprovider|trace\.|generator\.|ide\.|livingdocgenerator\.)/

export function readSettings(project: CsProject, tree: SourceTree): Settings {
  const named = (name: string) =>
    project.others.filter((each) => basename(each).toLowerCase() === name).sort((a, b) => a.length - b.length)[0]
  const file = named('reqnroll.json') ?? named('specflow.json') ?? named('app.config')
  const values = !file ? [] : /json$/i.test(file) ? jsonValues(file, tree) : xmlValues(file, tree)
  const where = tree.pathOf(file ?? project.folder)
  const valueAt = (path: string) => values.find(([key]) => key === path)?.[1]
  for (const [path, value] of values)
    if (!CARRIED.test(path) && value !== 'false' && value)
      tree.note(where, `The setting ${path} (${value}) has no counterpart.`)

  const culture = (name: string | undefined, mustBeDialect: boolean) => {
    if (!name || (/^[a-z]{2,3}(-[a-z\d]+)*$/i.test(name) && (!mustBeDialect || findLanguage(name))))
      return name || undefined
    tree.note(where, `The language ${name} is not known, so it was left out of the configuration.`)
    return undefined
  }
  const report = (kind: string, extension: string) =>
    values.some(([path]) => path.startsWith(`formatters.${kind}`)) ? `reports/report.${extension}` : undefined
  return {
    language: {
      feature: culture(valueAt('language.feature'), true),
      binding: culture(valueAt('bindingculture.name') ?? valueAt('language.binding'), false),
    },
    skipsMissingSteps: /^(Ignore|Inconclusive)$/i.test(valueAt('runtime.missingorpendingstepsoutcome') ?? ''),
    bindingAssemblies: values
      .filter(([path]) => /^(step|binding)assemblies\..*assembly$/.test(path))
      .map(([, value]) => value.replace(/,.*|\.dll$/i, '')),
    reports: { html: report('html', 'html'), messages: report('message', 'ndjson') },
  }
}

function jsonValues(file: string, tree: SourceTree): Values {
  const text = tree.text(file)
  const errors: ParseError[] = []
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  const [error] = errors
  if (error) {
    const line = text.slice(0, error.offset).split('\n').length
    throw new Error(
      `${tree.pathOf(file)}:${line}: This is not JSON (${printParseErrorCode(error.error)}). Mend it, and migrate again.`,
    )
  }
  const flatten = (value: unknown, path: string): Values => {
    const entries = typeof value === 'object' && value !== null ? Object.entries(value) : undefined
    if (!entries?.length) return [[path, entries ? '' : String(value ?? '')]]
    return entries.flatMap(([key, inner]) => flatten(inner, `${path}${path && '.'}${key.toLowerCase()}`))
  }
  return flatten(json ?? {}, '').map(([path, value]) => [path.replace(/^specflow\./, ''), value])
}

function xmlValues(file: string, tree: SourceTree): Values {
  return tree.elements(file).flatMap((element) => {
    const names: string[] = []
    for (let at: typeof element | null = element; at?.name; at = at.parent as typeof element | null)
      names.unshift(at.name.toLowerCase())
    if (!/^(specflow|reqnroll)$/.test(names[1] ?? '')) return []
    return Object.entries(element.attributes).map(
      ([name, value]) => [[...names.slice(2), name.toLowerCase()].join('.'), value] as const,
    )
  })
}
