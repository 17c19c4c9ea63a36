import { type ESTree, transformSync } from 'rolldown/utils'
import { languageOf, type ModuleTypes, readModule } from './module-types.js'
import { FILE, HELPERS, type Insertion, signatureInsertions } from './signatures.js'
import { type ModuleFinder, TypeReader } from './type-reader.js'

const OUR_PACKAGES = /^(stepbind|tsyringe)(\/|$)/
const OUR_NAMES =
  'Binding|Given|When|Then|And|But|StepDefinition|StepArgumentTransformation|DriverMethod|(?:Before|After)(?:TestRun|Feature|Scenario|ScenarioBlock|Step)|injectable|singleton'
const OUR_NAME = new RegExp(`^(?:${OUR_NAMES})$`)
const MENTIONS_US = new RegExp(`['"](?:stepbind|tsyringe)['"/]|@(?:${OUR_NAMES})\\b`)

/** A cheap first test, which spares most files the parser. */
export function mayNeedCompiling(code: string): boolean {
  return code.includes('@') && MENTIONS_US.test(code)
}

/**
 * Compiles a module that uses our decorators or tsyringe's, whatever its tsconfig says of decorators, and records the
 * types that its signatures declare. `support` is the module that the result imports its helpers from.
 */
export async function compileDecorators(file: string, code: string, finder: ModuleFinder, support: string) {
  const module = readModule(file, code)
  if (!module?.classes.flatMap(decoratorsOf).some((decorator) => isOurs(decorator, module))) return undefined

  const types = new TypeReader(module, finder)
  const insertions = await signatureInsertions(module, types)
  const marked = await insert(file, code, insertions)
  const result = transformSync(file, marked.code, {
    lang: languageOf(file),
    decorator: { legacy: true, emitDecoratorMetadata: false },
    // In this mode the compiled code calls babelHelpers.decorate, which we supply.
    helpers: { mode: 'External' as never },
    jsx: 'preserve',
    sourcemap: true,
    inputMap: marked.map,
  })
  if (result.errors[0]) throw result.errors[0]

  const used = [...types.namespaces].filter(([, name]) => result.code.includes(name))
  const imports = used.map(([source, name]) => `import * as ${name} from ${JSON.stringify(source)};`)
  return {
    // The first import, since tsyringe refuses to load before reflect-metadata.
    code: [
      `import * as ${HELPERS} from ${JSON.stringify(support)}; const ${FILE} = ${JSON.stringify(file)};`,
      result.code,
      ...imports,
    ].join('\n'),
    map: result.map && { ...result.map, sources: [file], sourcesContent: [code], mappings: `;${result.map.mappings}` },
  }
}

function decoratorsOf(node: ESTree.Class): ESTree.Decorator[] {
  const members = node.body.body.flatMap((member) => {
    const parameters = member.type === 'MethodDefinition' ? member.value.params : []
    return [member, ...parameters].flatMap((part) => ('decorators' in part && part.decorators) || [])
  })
  return [...node.decorators, ...members]
}

function isOurs({ expression }: ESTree.Decorator, module: ModuleTypes): boolean {
  const [root = '', member] = /^[\w$.]*/.exec(module.code.slice(expression.start, expression.end))?.[0].split('.') ?? []
  const imported = module.imported.get(root)
  const name = member ?? imported?.name ?? root
  if (name === 'Binding' || OUR_PACKAGES.test(imported?.source ?? '')) return true
  // A project may pass our decorators on through a module of its own.
  return /^([./#~]|@\/)/.test(imported?.source ?? '') && OUR_NAME.test(name)
}

/** A decorator usually ends its line. Then nothing moves, and no source map is needed. */
async function insert(file: string, code: string, insertions: Insertion[]) {
  if (insertions.every(({ offset }) => /[\r\n]/.test(code.charAt(offset)))) {
    const sorted = insertions.toSorted((a, b) => a.offset - b.offset)
    const pieces = sorted.map(({ offset, text }, index) => code.slice(sorted[index - 1]?.offset ?? 0, offset) + text)
    return { code: pieces.join('') + code.slice(sorted.at(-1)?.offset ?? 0), map: undefined }
  }
  const { default: MagicString } = await import('magic-string')
  const edited = new MagicString(code)
  for (const { offset, text } of insertions) edited.appendLeft(offset, text)
  const { version, sources, names, mappings } = edited.generateMap({ source: file, hires: 'boundary' })
  return { code: edited.toString(), map: { version, sources, names, mappings } }
}
