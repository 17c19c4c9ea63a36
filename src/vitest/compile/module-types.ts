import { type ESTree, parseSync, Visitor } from 'rolldown/utils'

export interface Imported {
  readonly source: string
  /** The exported name: `default`, or `*` for a namespace. */
  readonly name: string
  readonly typeOnly: boolean
}

export type TypeDeclaration =
  ESTree.Class | ESTree.TSEnumDeclaration | ESTree.TSInterfaceDeclaration | ESTree.TSTypeAliasDeclaration

/** The names that a module declares, imports and passes on. */
export interface ModuleTypes {
  readonly file: string
  readonly code: string
  readonly classes: readonly ESTree.Class[]
  readonly declared: ReadonlyMap<string, TypeDeclaration>
  readonly imported: ReadonlyMap<string, Imported>
  readonly reexported: ReadonlyMap<string, Imported>
  /** The sources of `export * from`. */
  readonly forwarded: readonly string[]
}

/** Gives nothing for a module with a syntax error, which Vite then reports in its own way. */
export function readModule(file: string, code: string): ModuleTypes | undefined {
  const { program, errors } = parseSync(file, code, { lang: languageOf(file) })
  if (errors.length > 0) return undefined
  const classes: ESTree.Class[] = []
  const declared = new Map<string, TypeDeclaration>()
  const imported = new Map<string, Imported>()
  const reexported = new Map<string, Imported>()
  const forwarded: string[] = []
  const declare = (node: TypeDeclaration) => {
    // An interface that merges into a class is still that class.
    if (node.id && declared.get(node.id.name)?.type !== 'ClassDeclaration') declared.set(node.id.name, node)
  }
  new Visitor({
    ClassDeclaration(node) {
      classes.push(node)
      declare(node)
    },
    ClassExpression: (node) => void classes.push(node),
    TSEnumDeclaration: declare,
    TSInterfaceDeclaration: declare,
    TSTypeAliasDeclaration: declare,
    ImportDeclaration({ source, specifiers, importKind }) {
      for (const specifier of specifiers) {
        const named = specifier.type === 'ImportSpecifier' ? specifier : undefined
        const name = named ? nameOf(named.imported) : specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
        const typeOnly = importKind === 'type' || named?.importKind === 'type'
        imported.set(specifier.local.name, { source: source.value, name, typeOnly })
      }
    },
    ExportNamedDeclaration({ source, specifiers }) {
      if (!source) return
      for (const { local, exported } of specifiers) {
        reexported.set(nameOf(exported), { source: source.value, name: nameOf(local), typeOnly: false })
      }
    },
    ExportAllDeclaration({ source, exported }) {
      if (!exported) forwarded.push(source.value)
    },
  }).visit(program)
  return { file, code, classes, declared, imported, reexported, forwarded }
}

/** JavaScript is read as TypeScript, which alone has decorators on parameters. */
export function languageOf(file: string): 'ts' | 'tsx' {
  return file.endsWith('x') ? 'tsx' : 'ts'
}

function nameOf(node: ESTree.ModuleExportName): string {
  return node.type === 'Literal' ? node.value : node.name
}
