import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { type CsProject, PROJECT_FILE, readProject } from './csproj.js'
import type { SourceTree } from './files.js'

/** A project that has feature files, and the C# projects that it refers to, nearest first. */
export interface Suite {
  readonly project: CsProject
  readonly referenced: readonly CsProject[]
}

const isCSharp = (file: string) => /\.csproj$/i.test(file)

/** A suite may refer to the source of the framework itself, whose types stepbind has. */
const FRAMEWORK = /[\\/](Reqnroll|TechTalk\.SpecFlow)\.csproj$/

/** Packages that change what a run does. Runners, generators and reports are of no concern. */
const PLUGINS =
  /^(SpecFlow|Reqnroll)\.(?!(NUnit|xUnit|MsTest|TUnit|Tools|Plus|ExternalData|NetCore|SpecFlowCompatibility|CustomPlugin))|.\.(SpecFlow|Reqnroll)(Plugin|\.|$)/i

export function findSuites(source: string, tree: SourceTree): Suite[] {
  const isFile = statSync(source).isFile()
  if (isFile && !isCSharp(source))
    throw new Error(`${source} is not a .csproj file. Give one, or the folder that holds the projects.`)
  const files = isFile ? [source] : tree.filesUnder(source).filter((file) => PROJECT_FILE.test(file))
  const projects = new Map<string, CsProject | undefined>()
  const read = (file: string) => {
    if (!projects.has(file)) projects.set(file, isCSharp(file) ? readProject(tree, dirname(file), file) : undefined)
    if (!isCSharp(file))
      tree.note(
        tree.pathOf(file),
        `This ${/fsproj$/i.test(file) ? 'F#' : 'Visual Basic'} project was not read: only C# is. Its bindings and types are missing.`,
      )
    return projects.get(file) ?? []
  }
  const all = files.length > 0 ? files.flatMap(read) : [readProject(tree, source)]
  const suites = all
    .filter(({ features }) => features.length > 0)
    .map((project) => {
      const reached = new Set([project])
      for (const { references } of reached)
        for (const each of references.filter((file) => !FRAMEWORK.test(file)).flatMap(read)) reached.add(each)
      return { project, referenced: [...reached].slice(1) }
    })
  if (suites.length === 0) {
    const others = tree.notes.map(({ where, text }) => `\n  ${where}: ${text}`).join('')
    throw new Error(
      `No C# project with feature files was found in ${source}. Give the project that holds them, or a folder above it.${others}`,
    )
  }
  const claimed = new Set(suites.flatMap(({ project }) => project.features))
  for (const file of isFile ? [] : tree.filesUnder(source))
    if (/\.feature$/i.test(file) && !claimed.has(file))
      tree.note(tree.pathOf(file), 'No C# project includes this feature file, so it was not copied.')
  for (const { project } of suites)
    for (const name of project.packages.keys())
      if (PLUGINS.test(name) && !/^(TechTalk|SpecRun)\./.test(name))
        tree.note(
          tree.pathOf(project.folder) || '.',
          `The plugin ${name} was not carried over. What it adds must be written as bindings.`,
        )
  return suites
}

/** SpecFlow 3 and earlier read every pattern as a regex. `sources` decide where no package is named. */
export function knowsExpressions({ project, referenced }: Suite, sources: readonly string[]): boolean {
  const packages = [project, ...referenced].flatMap((each) => [...each.packages])
  const isNew = ([name, version]: [string, string]) =>
    /^(Reqnroll|CucumberExpressions\.SpecFlow)/i.test(name) ||
    (/^SpecFlow(\.(NUnit|xUnit|MsTest))?$/i.test(name) && Number.parseInt(version.replace(/^\D+/, ''), 10) >= 4)
  return (
    packages.some(isNew) ||
    !(
      packages.some(([name]) => /SpecFlow|SpecRun/i.test(name)) ||
      sources.some((text) => text.includes('TechTalk.SpecFlow'))
    )
  )
}
