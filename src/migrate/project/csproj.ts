import { basename, dirname, extname, sep } from 'node:path'
import type { XmlElement } from '@rgrove/parse-xml'
import type { SourceTree } from './files.js'

/** What a project file says. All paths are absolute. */
export interface CsProject {
  readonly folder: string
  readonly name: string
  readonly assembly: string
  readonly sources: readonly string[]
  readonly features: readonly string[]
  /** The files that the build copies beside the assembly. */
  readonly copied: readonly string[]
  /** Its other files, linked ones too. */
  readonly others: readonly string[]
  readonly references: readonly string[]
  /** Versions by name. */
  readonly packages: ReadonlyMap<string, string>
  readonly usings: readonly string[]
}

export const PROJECT_FILE = /\.(cs|fs|vb)proj$/i

/** With no project file, all that is in the folder counts. */
export function readProject(tree: SourceTree, folder: string, file?: string): CsProject {
  const own = file ? tree.elements(file) : []
  const imported = own.flatMap(({ name, attributes: { Project = '' } }) =>
    name === 'Import' && !Project.includes('$(') && /\.(projitems|props)$/i.test(Project)
      ? tree.find(folder, Project)
      : [],
  )
  const shared = ['Directory.Build.props', 'Directory.Packages.props'].flatMap((name) =>
    file ? tree.findAbove(folder, name) : [],
  )
  const elements = [
    ...[...shared, ...imported, ...tree.find(folder, 'packages.config')].flatMap((each) =>
      tree.elements(each).map((element) => ({ element, from: dirname(each) })),
    ),
    ...own.map((element) => ({ element, from: folder })),
  ]
  const named = (pattern: RegExp) => elements.filter(({ element }) => pattern.test(element.name))
  const property = (name: string) => elements.findLast(({ element }) => element.name === name)?.element.text.trim()
  const expand = (text: string) => text.replace(/\$\((\w+)\)/g, (whole, name: string) => property(name) ?? whole)

  const filesOf = ({ element, from }: (typeof elements)[number], attribute: string) =>
    (element.attributes[attribute]?.split(';') ?? []).flatMap((written) => {
      const path = expand(written).replace(/^\$\((MSBuildThisFileDirectory|MSBuildProjectDirectory|ProjectDir)\)/, '')
      const found = tree.find(written.includes('ThisFile') ? from : folder, path)
      const missed =
        found.length === 0 &&
        attribute === 'Include' &&
        /(?<!\.feature)\.(cs|feature|..proj)$/i.test(path) &&
        !/[*%]/.test(path)
      if (missed && file) tree.note(tree.pathOf(file), `It lists ${written}, which was not found.`)
      return found
    })
  const isSdk = !file || own.some(({ name, attributes }) => name === 'Sdk' || attributes.Sdk)
  const all = tree.filesUnder(folder)
  const inner = all
    .filter((each) => PROJECT_FILE.test(each) && dirname(each) !== folder)
    .map((each) => dirname(each) + sep)
  const local = all.filter((each) => !inner.some((other) => each.startsWith(other)))
  const items = (kinds: RegExp, removedBy: RegExp, wanted: RegExp, byDefault: boolean) => {
    const found = new Set(byDefault ? local : [])
    for (const item of named(kinds)) {
      for (const each of removedBy.test(item.element.name) ? filesOf(item, 'Remove') : []) found.delete(each)
      for (const each of filesOf(item, 'Include')) found.add(each)
    }
    return [...found].filter((each) => wanted.test(each))
  }

  const name = basename(file ?? folder, file ? extname(file) : '')
  const copies = named(/^(None|Content)$/).filter(({ element }) =>
    /Always|PreserveNewest/.test(metadata(element, 'CopyToOutputDirectory') ?? ''),
  )
  return {
    folder,
    name,
    assembly: expand(property('AssemblyName') ?? name),
    sources: items(
      /^Compile$/,
      /./,
      /(?<!\.feature)\.cs$/i,
      isSdk && property('EnableDefaultCompileItems') !== 'false',
    ),
    features: items(/^(None|Content)$|FeatureFile/, /FeatureFile/, /\.feature$/i, isSdk),
    copied: copies.flatMap((item) => [...filesOf(item, 'Include'), ...filesOf(item, 'Update')]),
    others: items(/^(None|Content)$/, /^$/, /\.(json|config)$/i, true),
    references: named(/^ProjectReference$/).flatMap((item) => filesOf(item, 'Include')),
    packages: packagesOf(
      named(/^(PackageReference|PackageVersion|package|Reference)$/).map(({ element }) => element),
      expand,
    ),
    usings: named(/^Using$/).flatMap(({ element: { attributes } }) =>
      attributes.Alias ? [] : (attributes.Include ?? []),
    ),
  }
}

function metadata(element: XmlElement, name: string): string | undefined {
  const child = element.children.find((each) => (each as XmlElement).name === name) as XmlElement | undefined
  return element.attributes[name] ?? child?.text.trim()
}

function packagesOf(elements: readonly XmlElement[], expand: (text: string) => string): Map<string, string> {
  const versions = new Map<string, string>()
  const used = new Set<string>()
  for (const element of elements) {
    const [name = '', stated] = (element.attributes.Include ?? element.attributes.id ?? '').split(/,\s*(?:Version=)?/)
    const version = metadata(element, 'Version') ?? element.attributes.version ?? stated
    if (version) versions.set(name, expand(version))
    if (element.name !== 'PackageVersion') used.add(name)
  }
  return new Map([...used].map((name) => [name, versions.get(name) ?? '']))
}
