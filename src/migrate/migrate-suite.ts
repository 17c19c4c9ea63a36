import { findLanguage } from '../gherkin/dialect.js'
import type { Feature } from '../gherkin/model.js'
import { SourceError } from '../gherkin/source-error.js'
import { STEP } from './bindings/attributes.js'
import { type Conventions, Decorators } from './bindings/decorators.js'
import type { Declaration } from './csharp/declarations.js'
import type { Node, SourceFile } from './csharp/node.js'
import { Program } from './csharp/program.js'
import { frameworkHooks } from './emit/additions.js'
import { SUPPORT_FILE } from './emit/modules.js'
import { emitProject } from './emit/project.js'
import { supportModule } from './emit/support.js'
import { definitionFinder, impactOf } from './impact.js'
import { moduleNamer } from './layout.js'
import type { CsProject } from './project/csproj.js'
import { copyFeatures } from './project/features.js'
import type { SourceTree } from './project/files.js'
import { readSettings, type Settings } from './project/settings.js'
import { knowsExpressions, type Suite } from './project/suites.js'
import { type Outcome, outcomeOf } from './report.js'
import { Target } from './target/target.js'

export interface Tools {
  readonly tree: SourceTree
  /** Parses a file once, however many suites use it. */
  parse(file: string, language: string | undefined): Node
  /** The source of the support library. */
  readonly support: string
  progress(text: string): void
}

export interface MigratedSuite {
  readonly files: Map<string, string | Buffer>
  readonly settings: Settings
  readonly outcome: Outcome
}

export async function migrateSuite(suite: Suite, tools: Tools): Promise<MigratedSuite> {
  const { tree } = tools
  const settings = readSettings(suite.project, tree)
  const copied = await copyFeatures(suite.project, settings, tree)
  const { features } = copied
  const homes = readSources(suite, settings, tools)
  const program = new Program(
    [...homes.values()].map(({ root, project }) => ({ root, project, projectUsings: project.usings })),
  )
  const cultures = features.map(({ language }) => settings.language.binding ?? language)
  const pointed = [...new Set(cultures)].every((culture) => writesPoint(culture))
  const homeOf = (own: Declaration) => homes.get(own.node.file) as Home
  const typesOf = (projects: readonly CsProject[]) =>
    [...program.declarations.values()].filter((own) => projects.includes(homeOf(own).project))

  const conventions: Conventions = {
    knowsExpressions: knowsExpressions(
      suite,
      [...homes.keys()].map(({ text }) => text),
    ),
    dialect: findLanguage(settings.language.binding ?? settings.language.feature ?? 'en')?.dialect,
    steps: distinctSteps(features),
    note: (where, text) => tree.note(where, text),
  }
  const finderFor = (projects: readonly CsProject[]) =>
    definitionFinder(
      new Decorators(typesOf(projects), new Target(program, pointed), { ...conventions, note: () => {} }).entries,
    )
  const bound = bindingProjects(suite, settings, conventions, finderFor, tree)

  const target = new Target(program, pointed)
  const tests = typesOf(bound)
  const decorators = new Decorators(tests, target, conventions)
  const hooks = typesOf([suite.project]).flatMap(frameworkHooks)
  const fileOf = (own: Declaration) => homeOf(own).module
  const { files, emitted } = emitProject(target, decorators, hooks, {
    fileOf,
    isTestCode: (own) => bound.includes(homeOf(own).project),
    progress: tools.progress,
  })
  files.set(SUPPORT_FILE, supportModule(tools.support, files.values()))
  for (const { name, node, kind } of tests.filter((own) => !emitted.includes(own)))
    if (kind !== 'delegate')
      tree.note(
        `${node.file.path}:${node.line}`,
        `${name} was left out, since no binding uses it${/IRuntimePlugin|ScenarioDependencies|IGeneratorPlugin/.test(node.text) ? '. It belongs to a plugin, so what it sets up is missing' : ''}.`,
      )

  const entries = [...decorators.entries, ...hooks.map((member) => ({ member, kind: 'BeforeScenario', scopes: [] }))]
  const attributes = decorators.classes
    .flatMap(({ members }) => members.flatMap((member) => member.attributes))
    .filter(({ name }) => STEP.test(name))
  const outcome = outcomeOf({
    target,
    decorators,
    emitted,
    files,
    impact: impactOf(features, entries, target),
    stepAttributes: attributes.length,
  })
  return { files: new Map<string, string | Buffer>([...copied.files, ...files]), settings, outcome }
}

interface Home {
  readonly root: Node
  readonly project: CsProject
  readonly module: string
}

function readSources(
  { project: main, referenced }: Suite,
  { language }: Settings,
  { tree, parse }: Tools,
): Map<SourceFile, Home> {
  const homes = new Map<SourceFile, Home>()
  const moduleOf = moduleNamer(main)
  for (const project of [main, ...referenced]) {
    for (const file of project.sources) {
      try {
        const root = parse(file, language.feature)
        if (!homes.has(root.file)) homes.set(root.file, { root, project, module: moduleOf(file, project) })
        const error = root.broken ? [...root.walk()].findLast(({ broken }) => broken) : undefined
        if (error)
          tree.note(
            `${root.file.path}:${error.line}`,
            'The syntax here was not understood. Compare what came of this file with the C#.',
          )
      } catch (error) {
        // The file may hold a hook, without which scenarios would pass that should not.
        if (!(error instanceof SourceError) || project === main) throw error
        tree.note(tree.pathOf(file), `It was not read. ${error.message.split('\n')[0]}`)
      }
    }
  }
  return homes
}

/** The suite's own project, those that its settings name, and any other that binds a step which these do not. */
function bindingProjects(
  { project, referenced }: Suite,
  { bindingAssemblies }: Settings,
  { steps }: Conventions,
  finderFor: (projects: readonly CsProject[]) => ReturnType<typeof definitionFinder>,
  tree: SourceTree,
): CsProject[] {
  const isNamed = ({ assembly }: CsProject, name: string) => assembly.toLowerCase() === name.toLowerCase()
  const listed = [project, ...referenced.filter((each) => bindingAssemblies.some((name) => isNamed(each, name)))]
  for (const name of bindingAssemblies.filter((each) => !listed.some((found) => isNamed(found, each))))
    tree.note(
      tree.pathOf(project.folder) || '.',
      `The binding assembly ${name} is not a C# project that this one refers to. Its steps and hooks are missing.`,
    )
  const others = referenced.filter((each) => !listed.includes(each))
  const find = others.length > 0 ? finderFor(listed) : undefined
  const unbound = steps.filter((step) => find?.(step).length === 0)
  const binds = (other: CsProject) => {
    const findThere = finderFor([other])
    return unbound.some((step) => findThere(step).length > 0)
  }
  return [...listed, ...(unbound.length > 0 ? others.filter(binds) : [])]
}

function distinctSteps(features: readonly Feature[]): Conventions['steps'] {
  const all = features.flatMap(({ scenarios }) => scenarios.flatMap(({ steps }) => steps))
  return [...new Map(all.map((step) => [`${step.type} ${step.text}`, step])).values()]
}

function writesPoint(culture: string): boolean {
  try {
    return new Intl.NumberFormat(culture).format(1.5) === '1.5'
  } catch {
    return false
  }
}
